package io.celltwin.simulator.internal.engine;

/** Dense output: one time step in closed form, from which any number of samples can be read. It is reused. */
final class DenseOutput {
    /** A transient this small is below the rounding of any instrument or file. */
    private static final double SETTLED_V = 1e-10;

    /** The number of transients that are written in the same loop as everything else. Few cells have more. */
    private static final int FUSED = 2;

    /** A polynomial of up to second degree in the time since the time step began. */
    static final class Quadratic {
        private double start;
        private double slope;
        private double quadratic;

        void line(double from, double to, double lengthS) {
            start = from;
            slope = from == to ? 0 : (to - from) / lengthS;
            quadratic = 0;
        }

        void parabola(double from, double startSlope, double to, double lengthS) {
            start = from;
            slope = startSlope;
            quadratic = (to - from - startSlope * lengthS) / (lengthS * lengthS);
        }

        double at(double timeS) {
            return start + timeS * (slope + timeS * quadratic);
        }

        /** The first difference: the change over the period that follows a time. */
        private double step(double timeS, double periodS) {
            return periodS * (slope + quadratic * (2 * timeS + periodS));
        }

        /** The second difference: how much each first difference exceeds the one before. */
        private double growth(double periodS) {
            return 2 * quadratic * periodS * periodS;
        }

        private void extend(LazyColumn column, int end, double firstS, double periodS) {
            column.extendTo(end, at(firstS), step(firstS, periodS), growth(periodS));
        }
    }

    final Quadratic currentA = new Quadratic();

    /** The voltage without its transients. */
    final Quadratic voltageV = new Quadratic();

    final Quadratic soc = new Quadratic();
    final Quadratic temperatureDegC = new Quadratic();
    final Quadratic ambientDegC = new Quadratic();
    private final double periodS;
    private final double[] transientV;
    private final double[] ratePerS;
    private final double[] decayPerSample;

    DenseOutput(int transients, double periodS) {
        this.periodS = periodS;
        transientV = new double[Math.max(FUSED, transients)];
        ratePerS = new double[transientV.length];
        decayPerSample = new double[transientV.length];
    }

    void setTransient(int index, double startV, double rate) {
        transientV[index] = startV;
        if (Math.abs(rate - ratePerS[index]) > 1e-12 * rate) {
            ratePerS[index] = rate;
            decayPerSample[index] = Math.exp(-rate * periodS);
        }
    }

    /** Writes the samples from index {@code from} up to {@code to}. The first lies {@code firstS} into the time step. */
    void write(Samples samples, int from, int to, double firstS) {
        soc.extend(samples.soc, to, firstS, periodS);
        ambientDegC.extend(samples.ambientDegC, to, firstS, periodS);
        writeMeasurable(samples, from, to, firstS);
        for (int index = FUSED; index < transientV.length; index++) {
            addTransient(index, samples.voltageV(), from, to, firstS);
        }
    }

    private void writeMeasurable(Samples samples, int from, int to, double firstS) {
        double[] currents = samples.currentA();
        double[] voltages = samples.voltageV();
        double[] temperatures = samples.temperatureDegC();
        double firstV = leftV(0, firstS);
        double secondV = leftV(1, firstS);
        double firstDecay = decayPerSample[0];
        double secondDecay = decayPerSample[1];
        double amperes = currentA.at(firstS);
        double stepA = currentA.step(firstS, periodS);
        double lineV = voltageV.at(firstS);
        double stepV = voltageV.step(firstS, periodS);
        double degC = temperatureDegC.at(firstS);
        double stepK = temperatureDegC.step(firstS, periodS);
        double growthK = temperatureDegC.growth(periodS);
        for (int i = from; i < to; i++) {
            currents[i] = amperes;
            voltages[i] = lineV + firstV + secondV;
            temperatures[i] = degC;
            amperes += stepA;
            lineV += stepV;
            firstV *= firstDecay;
            secondV *= secondDecay;
            degC += stepK;
            stepK += growthK;
        }
    }

    private void addTransient(int index, double[] voltages, int from, int to, double firstS) {
        double decay = decayPerSample[index];
        double leftV = leftV(index, firstS);
        for (int i = from; i < to && Math.abs(leftV) > SETTLED_V; i++) {
            voltages[i] += leftV;
            leftV *= decay;
        }
    }

    private double leftV(int index, double timeS) {
        if (Math.abs(transientV[index]) <= SETTLED_V) {
            return 0;
        }
        return timeS == 0 ? transientV[index] : transientV[index] * Math.exp(-ratePerS[index] * timeS);
    }
}
