package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.CircuitProblem.Setup;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.Robust;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives a fitted circuit tables over SOH, if that predicts held-out cycles better than a resistance factor for each age. */
final class ShapeFit {
    /** The knots of 1 - SOH. They are closest where cells spend their lives. */
    private static final double[] LOSSES = {0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.55, 0.7};

    /** Over less loss than this, the scatter of the capacity checks would pass for a trend. */
    private static final double LEAST_LOSS = 0.07;

    /** Two knots any closer would follow noise. */
    private static final double LEAST_SPACING = 0.025;

    /** Tables hold their end values, so the trend is carried on to these SOHs. */
    private static final double LOWEST_SOH = 0.6;

    private static final double HIGHEST_SOH = 1.05;

    private static final double LEAST_GAIN = 0.05;
    private static final int FIRST_STEPS = 3;
    private static final int FINAL_STEPS = 6;
    private static final int HELD_OUT_STEPS = 1;

    /** A cycle that the plain fit starts within this much SOC of most others starts full, as they do. */
    private static final double FULL_WITHIN_SOC = 0.1;

    private final CircuitEstimate plain;
    private final Structure structure;
    private final Setup setup;

    private ShapeFit(CircuitEstimate plain, Structure structure, Setup setup) {
        this.plain = plain;
        this.structure = structure;
        this.setup = setup;
    }

    /** The circuit with tables over SOH, or none if they gain too little on the plain one. */
    static Optional<CircuitSolution> of(CircuitEstimate plain, Structure structure, Setup setup) {
        double lastLoss = 1
                - plain.segments().stream()
                        .mapToDouble(
                                segment -> plain.health().get(segment.age()).capacitySoh())
                        .min()
                        .orElseThrow();
        if (lastLoss < LEAST_LOSS || setup.folds().count() == 0) {
            return Optional.empty();
        }
        // While the shape's error swamped them, the search could not see what finer tables gain.
        Structure fine = structure.withGrid(Structure.Grid.FINE);
        ShapeFit fit = fromFull(plain, setup.summary().charges() ? fine.with(Structure.Extra.DIRECTION) : fine, setup);
        double keptV = fit.keepingShape().heldOutAgedErrorV(setup.folds());
        CircuitSolution shaped = fit.changingShape(Math.ceil(100 * lastLoss) / 100);
        boolean gains = keptV > CircuitEstimate.NOISE_FLOOR_V
                && shaped.heldOutAgedErrorV(setup.folds()) < (1 - LEAST_GAIN) * keptV;
        return gains ? Optional.of(shaped) : Optional.empty();
    }

    /** With a free OCV for each age, only the moments at which the cell is full tie that age's SOC axis down. */
    private static ShapeFit fromFull(CircuitEstimate plain, Structure structure, Setup setup) {
        boolean[] anchored = setup.anchored().clone();
        double[] startSoc = plain.startSoc().clone();
        List<FitSegment> segments = plain.segments();
        IntPredicate startsAge = index -> segments.get(index).age()
                > (index == 0 ? 0 : segments.get(index - 1).age());
        double fullSoc = Robust.median(
                IntStream.range(0, segments.size()).filter(startsAge).mapToDouble(index -> startSoc[index]));
        for (int index = 0; index < segments.size(); index++) {
            FitSegment segment = segments.get(index);
            if (startsAge.test(index) && Math.abs(startSoc[index] - fullSoc) < FULL_WITHIN_SOC) {
                anchored[index] = true;
                startSoc[index] = fullSoc;
            } else if (!anchored[index] && segment.chargesToFull(setup.summary().limits())) {
                anchored[index] = true;
                startSoc[index] += fullSoc - plain.soc(index, segment.chargeAh().getMax());
            }
        }
        return new ShapeFit(
                new CircuitEstimate(plain.cell(), segments, startSoc, plain.health()),
                structure,
                new Setup(setup.summary(), anchored, setup.folds()));
    }

    /** The rival: the same tables and the same loss, with only a resistance factor for each age. */
    private CircuitSolution keepingShape() {
        CircuitProblem problem = new CircuitProblem(structure, setup, plain, plain.robustNoiseV());
        problem.followTheBulk();
        return problem.converge(FINAL_STEPS, HELD_OUT_STEPS);
    }

    private CircuitSolution changingShape(double lastLoss) {
        Knots loss = new Knots(DoubleStream.concat(
                        DoubleStream.of(LOSSES).filter(each -> each < lastLoss - LEAST_SPACING),
                        DoubleStream.of(lastLoss))
                .toArray());
        double[] soh = writtenSoh(loss);
        List<Health> health = plain.health().stream()
                .map(age -> new Health(age.capacitySoh(), 1))
                .toList();
        CircuitEstimate start = new CircuitEstimate(plain.cell(), plain.segments(), plain.startSoc(), health);
        // The first round only tells how large the errors are, which the second needs to weigh them.
        ShapeProblem first = new ShapeProblem(structure, setup, start, plain.robustNoiseV(), loss);
        double[] rough = first.solve(first.start(), segment -> true, FIRST_STEPS);
        ShapeProblem problem = new ShapeProblem(
                structure, setup, start, first.finished(rough, soh).robustNoiseV(), loss);
        double[] values = problem.solve(rough, segment -> true, FINAL_STEPS);
        Folds folds = setup.folds();
        return new CircuitSolution(
                problem.finished(values, soh),
                folds.each(fold -> problem.finished(problem.solve(values, folds.training(fold), HELD_OUT_STEPS), soh)),
                identifiability -> problem.checkIdentifiability(values, identifiability));
    }

    /** The SOHs of the knots and of the extensions at both ends, in rising order. */
    private static double[] writtenSoh(Knots loss) {
        double last = loss.at()[loss.size() - 1];
        return DoubleStream.concat(
                        DoubleStream.of(loss.at()), DoubleStream.of(1 - HIGHEST_SOH, Math.max(last, 1 - LOWEST_SOH)))
                .map(each -> Math.rint(100 * (1 - each)) / 100)
                .distinct()
                .sorted()
                .toArray();
    }
}
