package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Circuit;
import io.celltwin.fitting.internal.circuit.CircuitProblem.Setup;
import io.celltwin.fitting.internal.circuit.Structure.Grid;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.LinearMap;
import io.celltwin.fitting.internal.solver.NormalEquations;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least-squares problem of a circuit whose curves change with age. Each age is a {@link CircuitProblem} whose unknowns
 * are those of the new cell plus a few {@link AgingSurface}s, so this needs no derivatives of its own.
 */
final class ShapeProblem {
    private static final AgingSurface.Prior OCV_V = new AgingSurface.Prior(0.2, 0.4, 10);
    private static final AgingSurface.Prior LOG_RESISTANCE = new AgingSurface.Prior(3, 2, 10);
    private static final AgingSurface.Prior LOG_R0_SHARE = new AgingSurface.Prior(2, 1, 0);
    private static final AgingSurface.Prior LOG_CHARGE_RATIO = new AgingSurface.Prior(0.2, 0.2, 10);

    /** How far one cycle's resistance strays from the trend, as a logarithm, with the room's temperature and with rests. */
    private static final double RESISTANCE_SCATTER = 0.03;

    /** The stretch of SOH whose trend is carried beyond the data. */
    private static final double TREND_SOH = 0.15;

    private static final double TOLERANCE = 5e-3;

    private final CircuitProblem plain;
    private final CircuitEstimate start;
    private final Folds folds;
    private final Knots loss;
    private final int plainSize;
    private final AgingSurface ocv;
    private final AgingSurface resistance;
    private final AgingSurface r0Share;
    private final AgingSurface chargeRatio;

    /** {@code loss} has the knots of 1 - SOH. Every problem of one structure and these knots has the same unknowns. */
    ShapeProblem(Structure structure, Setup setup, CircuitEstimate start, double[] noiseV, Knots loss) {
        this.start = start;
        this.loss = loss;
        folds = setup.folds();
        plain = new CircuitProblem(structure, setup, start, noiseV);
        plain.followTheBulk();
        plain.freeFirstAge();
        plainSize = plain.unknowns.size();
        ocv = new AgingSurface(OcvCurve.SOC, loss, OCV_V, plain.unknowns);
        resistance = new AgingSurface(structure.grid().knots, loss, LOG_RESISTANCE, plain.unknowns);
        r0Share = new AgingSurface(Grid.COARSE.knots, loss, LOG_R0_SHARE, plain.unknowns);
        chargeRatio = new AgingSurface(structure.grid().knots, loss, LOG_CHARGE_RATIO, plain.unknowns);
    }

    double[] start() {
        return plain.start();
    }

    double[] solve(double[] from, IntPredicate chosen, int maxSteps) {
        return leastSquares(chosen).solve(from, maxSteps, TOLERANCE);
    }

    void checkIdentifiability(double[] values, IdentifiabilityWarnings identifiability) {
        plain.circuit.checkIdentifiability(values, leastSquares(segment -> true).deviations(values), identifiability);
    }

    /** The cell as it will be written, with tables at some SOHs. An age's resistance factor is its scatter about them. */
    CircuitEstimate finished(double[] values, double[] soh) {
        List<Circuit> circuits = Arrays.stream(soh)
                .mapToObj(each -> plain.circuit.finished(extended(values, 1 - each)))
                .toList();
        return plain.estimate(values, SohTables.stacked(soh, circuits));
    }

    /** The circuit's unknowns at any loss. Beyond the knots they follow the trend of the nearest stretch of life. */
    private double[] extended(double[] values, double atLoss) {
        double last = loss.at()[loss.size() - 1];
        double end = Math.max(0, Math.min(last, atLoss));
        double inner = atLoss < 0 ? Math.min(last, TREND_SOH) : Math.max(0, last - TREND_SOH);
        double[] atEnd = mapAt(end).apply(values);
        double[] atInner = mapAt(inner).apply(values);
        double further = end == atLoss ? 0 : (atLoss - end) / (end - inner);
        Set<Integer> volts = new HashSet<>();
        plain.circuit.ocv.forEachEntry((unknown, soc) -> volts.add(unknown));
        return IntStream.range(0, plainSize)
                .mapToDouble(unknown -> {
                    double change = atEnd[unknown] - atInner[unknown];
                    // A resistance grows in a straight line, and shrinks in its logarithm, so as to stay positive.
                    boolean straight = volts.contains(unknown) || change <= 0;
                    double more = straight ? further * change : Math.log1p(-further * Math.expm1(-change));
                    return plain.unknowns.clamp(unknown, atEnd[unknown] + more);
                })
                .toArray();
    }

    private LinearMap mapAt(double atLoss) {
        LinearMap map = new LinearMap(plainSize);
        CircuitUnknowns circuit = plain.circuit;

        circuit.ocv.forEachEntry((unknown, soc) -> ocv.addTo(map, unknown, soc, atLoss));
        circuit.r0.forEachEntry((unknown, soc) -> r0Share.addTo(map, unknown, soc, atLoss));
        Stream.concat(Stream.of(circuit.r0), circuit.pairs.stream().map(CircuitUnknowns.RcUnknowns::resistance))
                .forEach(table -> {
                    table.forEachEntry((unknown, soc) -> resistance.addTo(map, unknown, soc, atLoss));
                    table.forEachChargeRatio((unknown, soc) -> chargeRatio.addTo(map, unknown, soc, atLoss));
                });
        return map;
    }

    private LeastSquares leastSquares(IntPredicate chosen) {
        return new LeastSquares(plain.unknowns, (values, equations) -> {
            folds.eachShare(segments -> share(segments.filter(chosen), values)).forEach(equations::add);
            plain.circuit.priors(values, equations);
            Stream.of(ocv, resistance, r0Share, chargeRatio).forEach(surface -> surface.priors(values, equations));
            for (int knot = 1; knot < loss.size(); knot++) {
                addAt(loss.at()[knot], values, equations, plain.circuit.ocv::priors);
            }
        });
    }

    private NormalEquations share(IntStream segments, double[] values) {
        NormalEquations equations = new NormalEquations(values.length);
        segments.boxed()
                .collect(Collectors.groupingBy(
                        index -> start.segments().get(index).age(), TreeMap::new, Collectors.toList()))
                .forEach((age, indices) ->
                        addAt(1 - start.health().get(age).capacitySoh(), values, equations, (aged, rows) -> {
                            CircuitEstimate estimate = plain.estimate(aged);
                            indices.forEach(index -> plain.rows(estimate, index, aged, rows));
                            rows.prior(aged, plain.logResistanceFactors[age], 0, RESISTANCE_SCATTER);
                        }));
        return equations;
    }

    /** Adds rows that are written in the plain circuit's unknowns at some loss. */
    private void addAt(
            double atLoss, double[] values, NormalEquations equations, BiConsumer<double[], NormalEquations> rows) {
        LinearMap map = mapAt(atLoss);
        NormalEquations part = new NormalEquations(plainSize);
        rows.accept(map.apply(values), part);
        equations.add(part, map);
    }
}
