package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord.Quantity;
import io.celltwin.cell.internal.FitRecord.Span;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.CircuitProblem.Setup;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Part;
import io.celltwin.fitting.internal.circuit.FittedCircuit.Run;
import io.celltwin.fitting.internal.circuit.Structure.Extra;
import io.celltwin.fitting.internal.circuit.StructureSearch.Trial;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.thermal.HeatFit;
import io.celltwin.fitting.internal.thermal.HeatRecord;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a circuit and its heat to any mix of records: aligns their SOC, selects a structure, and fits that to convergence.
 */
public final class CircuitFit {
    private static final int ALIGNMENT_ROUNDS = 5;
    private static final int ALIGNMENT_STEPS = 4;

    /** The share of a current below which its corrected offset draws no warning. */
    private static final double NOTABLE_OFFSET = 0.01;

    private static final int FINAL_STEPS = 15;
    private static final int HELD_OUT_STEPS = 4;

    /** A current of this many capacities an hour means that the records saw only a sliver of the capacity. */
    private static final double IMPOSSIBLE_C = 100;

    /** A fit whose error is this share of the voltage's span has failed. */
    private static final double FAILED = 0.15;

    private final String place;
    private final Workers workers;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> miscounted = new ArrayList<>();

    private CircuitFit(String place, Workers workers) {
        this.place = place;
        this.workers = workers;
    }

    /**
     * Fits the records of every age at once.
     *
     * @param logs all that was read, of which the ages may hold only a sample
     * @param place what to call the data in a refusal
     */
    public static FittedCircuit of(
            List<AgeGroup> ages,
            List<CellLog> logs,
            VoltageLimits limits,
            Stated stated,
            String place,
            Workers workers) {
        try (Progress.Task task = workers.progress().start("Fitting the circuit", StructureSearch.STAGES + 3)) {
            return new CircuitFit(place, workers).fit(ages, logs, limits, stated, task);
        }
    }

    /**
     * Fits a fixed structure, without heat, to a few constant-current discharges from full, which can tell no structure
     * from another.
     */
    public static FittedCircuit rough(List<Trace> discharges, VoltageLimits limits, String place) {
        List<FitSegment> segments =
                FitSegments.of(List.of(new AgeGroup(1, discharges)), limits, place, new ArrayList<>());
        DataSummary summary = DataSummary.of(segments, limits, List.of());
        SocAlignment first = SocAlignment.of(segments, List.of(Health.NEW), summary, Stated.NOTHING);
        CircuitEstimate estimate = first.rescaled(first.estimate()).estimate();
        Setup setup = new Setup(summary, first.anchored(), FitSegments.folds(segments, estimate.capacityAh(), 1));
        Structure plain = new Structure(1, Structure.Grid.COARSE, Set.of());
        IdentifiabilityWarnings identifiability = new IdentifiabilityWarnings();
        // The first round only tells how large the errors are, which the second needs to weigh them.
        for (int round = 0; round < 2; round++) {
            CircuitProblem problem = new CircuitProblem(plain, setup, estimate, estimate.noiseV());
            double[] values = problem.solve(FINAL_STEPS);
            estimate = problem.finished(values);
            identifiability = new IdentifiabilityWarnings();
            problem.checkIdentifiability(values, identifiability);
        }
        checkOutcome(estimate, place);
        return new FittedCircuit(
                estimate.cell(),
                estimate.health(),
                List.of(),
                covered(estimate, summary),
                List.of(),
                identifiability.lines(),
                List.of());
    }

    private FittedCircuit fit(
            List<AgeGroup> ages, List<CellLog> logs, VoltageLimits limits, Stated stated, Progress.Task task) {
        List<FitSegment> segments = FitSegments.of(ages, limits, place, warnings);
        DataSummary summary = DataSummary.of(segments, limits, logs);
        List<Health> health =
                ages.stream().map(age -> new Health(age.capacitySoh(), 1)).toList();
        SocAlignment rough = SocAlignment.of(segments, health, summary, stated);
        checkCapacity(rough.estimate(), stated);
        Folds folds = FitSegments.folds(segments, rough.estimate().capacityAh(), workers.threads());
        Setup setup = new Setup(summary, rough.anchored(), folds);
        CircuitEstimate aligned = alignStarts(rough, setup);
        task.advance(1);

        Trial best = new StructureSearch(setup, aligned).search(task);
        CircuitSolution plain = new CircuitProblem(
                        best.structure(),
                        setup,
                        best.estimate(),
                        best.estimate().noiseV())
                .converge(FINAL_STEPS, HELD_OUT_STEPS);
        CircuitSolution solution =
                ShapeFit.of(plain.estimate(), best.structure(), setup).orElse(plain);
        CircuitEstimate estimate = solution.estimate();
        checkOutcome(estimate, place);
        List<Cell> heldOut =
                solution.heldOut().stream().map(CircuitEstimate::cell).toList();
        task.advance(1);

        IdentifiabilityWarnings identifiability = new IdentifiabilityWarnings();
        solution.identifiability().accept(identifiability);
        List<HeatRecord> heated =
                IntStream.range(0, segments.size()).mapToObj(estimate::heat).toList();
        boolean measured = segments.stream().anyMatch(each -> each.firstTrace().hasTemperature());
        HeatFit heat = measured ? new HeatFit(heated, TypicalCell.thermal(estimate.capacityAh()), folds) : null;
        List<Run> runs = new ArrayList<>();
        for (int index = 0; index < segments.size(); index++) {
            Cell without = folds.holdsOut(index) ? heldOut.get(folds.of(index)) : null;
            runs.add(run(
                    estimate,
                    index,
                    heat == null ? Double.NaN : heat.ambientDegC(index),
                    heat == null || without == null ? without : heat.withHeldOutHeat(folds.of(index), without)));
        }
        if (heat != null) {
            heat.checkIdentifiability(identifiability);
            heat.warning().ifPresent(warnings::add);
        }
        if (folds.count() == 0) {
            warnings.add(
                    "With fewer than three records under load, none could be held out. The errors are those of the data that was fitted.");
        }
        task.advance(1);
        Cell cell = heat == null ? estimate.cell() : heat.withHeat(estimate.cell());
        return new FittedCircuit(
                cell,
                plain.estimate().health(),
                runs,
                covered(estimate, summary),
                miscounted,
                identifiability.lines(),
                warnings);
    }

    /** SOC alignment: fits a plain circuit for each segment's starting SOC, and rescales the SOC axis until they fill it. */
    private CircuitEstimate alignStarts(SocAlignment rough, Setup setup) {
        SocAlignment alignment = rough.rescaled(rough.estimate());
        Structure plain =
                StructureSearch.first(setup.summary()).without(Extra.SATURATION).withPairs(2);
        for (int round = 0; round < ALIGNMENT_ROUNDS; round++) {
            CircuitEstimate from = alignment.estimate();
            CircuitProblem problem = new CircuitProblem(plain, setup, from, from.noiseV());
            problem.freeOffsets();
            alignment = alignment.rescaled(problem.estimate(problem.solve(ALIGNMENT_STEPS)));
            if (Math.abs(alignment.estimate().capacityAh() / from.capacityAh() - 1) < 0.003) {
                break;
            }
        }
        for (FitSegment segment : alignment.estimate().segments()) {
            if (Math.abs(segment.offsetA()) > NOTABLE_OFFSET * segment.peakA()) {
                miscounted.add(segment.name());
                warnings.add(segment.name() + ": this slow test counts "
                        + Numbers.text(100 * Math.abs(segment.offsetA()) / segment.peakA(), 2)
                        + " % " + (segment.offsetA() > 0 ? "more" : "less")
                        + " discharge than the other records bear out, from the tester's offset or the cell's age. "
                        + Numbers.text(1000 * segment.offsetA(), 2) + " mA was added to its current.");
            }
        }
        return alignment.estimate();
    }

    private void checkCapacity(CircuitEstimate rough, Stated stated) {
        double peakA =
                rough.segments().stream().mapToDouble(FitSegment::peakA).max().orElseThrow();
        if (peakA > IMPOSSIBLE_C * rough.capacityAh()) {
            throw new InputException(
                    place,
                    "no record moves more than " + Numbers.text(rough.capacityAh(), 2)
                            + " Ah, too little to find the capacity",
                    "Add a discharge from full to empty.");
        }
        VoltageLimits limits = rough.cell().limits();
        if (FitLimits.narrow(limits)) {
            warnings.add(
                    "The records stay between " + Numbers.text(limits.lowerV()) + " and "
                            + Numbers.text(limits.upperV()) + " V, so "
                            + (stated.capacityAh().isPresent()
                                            && stated.startSoc().isPresent()
                                    ? "the twin's curves and limits beyond that window are extrapolated. Add a discharge from full to empty."
                                    : "the twin's capacity and SOC describe only that window. Add a discharge from full to empty, or state --capacity and --soc."));
        }
    }

    private static void checkOutcome(CircuitEstimate estimate, String place) {
        double rmseV = estimate.meanRmseV();
        if (!(rmseV < FAILED * estimate.cell().limits().spanV())) {
            throw new InputException(
                    place,
                    "no circuit follows these records: the best misses by " + Numbers.text(1000 * rmseV, 3) + " mV",
                    "Check with 'celltwin inspect' that they are of one cell, and that sign, units and columns were read rightly.");
        }
    }

    private static Run run(CircuitEstimate estimate, int index, double ambientDegC, @Nullable Cell heldOut) {
        FitSegment segment = estimate.segments().get(index);
        List<Part> parts = segment.subsegments().stream()
                .map(subsegment -> new Part(subsegment.trace(), estimate.soc(index, subsegment.offsetAh())))
                .toList();
        OptionalDouble periodS =
                segment.subsegments().get(0).averaged() ? OptionalDouble.of(FitSteps.PERIOD_S) : OptionalDouble.empty();
        OptionalDouble ambient = Double.isNaN(ambientDegC) ? OptionalDouble.empty() : OptionalDouble.of(ambientDegC);
        return new Run(segment.name(), parts, segment.age(), periodS, ambient, heldOut);
    }

    private static Map<Quantity, Span> covered(CircuitEstimate estimate, DataSummary summary) {
        DoubleSummaryStatistics soc = new DoubleSummaryStatistics();
        DoubleSummaryStatistics currentA = new DoubleSummaryStatistics();
        DoubleSummaryStatistics degC = new DoubleSummaryStatistics();
        currentA.accept(0);
        for (int index = 0; index < estimate.segments().size(); index++) {
            FitSegment segment = estimate.segments().get(index);
            DoubleSummaryStatistics chargeAh = segment.chargeAh();
            soc.accept(Math.max(0, Math.rint(100 * estimate.soc(index, chargeAh.getMin())) / 100));
            soc.accept(Math.min(1, Math.rint(100 * estimate.soc(index, chargeAh.getMax())) / 100));
            currentA.combine(segment.range(Step::endA));
            segment.steps().filter(step -> step.endA() != 0).forEach(step -> degC.accept(step.temperatureDegC()));
        }
        Map<Quantity, Span> covered = new EnumMap<>(Quantity.class);
        covered.put(Quantity.SOC, Span.of(soc));
        covered.put(Quantity.CURRENT, Span.of(currentA));
        if (summary.hasTemperature()) {
            covered.put(Quantity.TEMPERATURE, Span.of(degC));
        }
        if (estimate.cell().circuit().changesShape()) {
            covered.put(
                    Quantity.SOH,
                    Span.of(estimate.health().stream()
                            .mapToDouble(Health::capacitySoh)
                            .summaryStatistics()));
        }
        return covered;
    }
}
