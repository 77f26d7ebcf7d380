package io.celltwin.fitting.internal.solver;

/** What a residual costs. Each loss is half the square for small residuals; the robust ones forgive large ones. */
public interface RobustLoss {
    RobustLoss SQUARE = new PseudoHuber(Double.POSITIVE_INFINITY);

    double cost(double residual);

    /** The cost's slope over the residual: the weight of iteratively reweighted least squares. */
    double weight(double residual);

    /** The pseudo-Huber loss, which grows linearly beyond {@code scale}, for errors that are large but real. */
    record PseudoHuber(double scale) implements RobustLoss {
        @Override
        public double cost(double residual) {
            double weight = weight(residual);
            return residual * residual * weight / (1 + weight);
        }

        @Override
        public double weight(double residual) {
            double ratio = residual / scale;
            return 1 / Math.sqrt(1 + ratio * ratio);
        }
    }

    /**
     * The Cauchy loss, which grows logarithmically beyond {@code scale}, so that a wrong reading has almost no influence.
     */
    record Cauchy(double scale) implements RobustLoss {
        @Override
        public double cost(double residual) {
            double ratio = residual / scale;
            return scale * scale * Math.log1p(ratio * ratio) / 2;
        }

        @Override
        public double weight(double residual) {
            double ratio = residual / scale;
            return 1 / (1 + ratio * ratio);
        }
    }
}
