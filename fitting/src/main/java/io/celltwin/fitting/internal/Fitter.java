package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.fitting.internal.aging.AgingCondition;
import io.celltwin.fitting.internal.aging.AgingFit;
import io.celltwin.fitting.internal.aging.CheckupTable;
import io.celltwin.fitting.internal.aging.FadeCurve;
import io.celltwin.fitting.internal.circuit.CircuitFit;
import io.celltwin.fitting.internal.circuit.FittedCircuit;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.fitting.internal.circuit.TypicalCell;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Identifies a cell from traces, check-up tables or both. */
public final class Fitter {
    private static final int DIGITS = 4;

    /** Check-ups whose first capacity is further than this from the cell's are of another kind of cell. */
    private static final double OTHER_CAPACITY = 0.15;

    private final Workers workers;
    private final Map<String, Double> errors = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Fitter(Workers workers) {
        this.workers = workers;
    }

    /**
     * Fits the circuit and the heat to the logs, and an aging law to the check-ups and to any log of a life.
     *
     * @param name the new cell's
     * @param base supplies the parts for which there is no data
     */
    public static FitResult fit(
            String name, List<CellLog> logs, List<Path> checkups, @Nullable Cell base, Workers workers) {
        return fit(name, logs, checkups, base, Stated.NOTHING, workers);
    }

    /** The same, with what the user knows of the logs. */
    public static FitResult fit(
            String name, List<CellLog> logs, List<Path> checkups, @Nullable Cell base, Stated stated, Workers workers) {
        if (logs.isEmpty() && checkups.isEmpty()) {
            throw new InputException(
                    "fit", "there is nothing to fit", "Give measured files, --checkups or --datasheet.");
        }
        return new Fitter(workers).run(name, logs, checkups, base, stated);
    }

    private FitResult run(String name, List<CellLog> logs, List<Path> checkups, @Nullable Cell base, Stated stated) {
        List<AgingCondition> conditions = new ArrayList<>();
        List<String> agingSources = new ArrayList<>();
        for (Path table : checkups) {
            List<AgingCondition> read = CheckupTable.read(table);
            conditions.addAll(read);
            agingSources.add(source(String.valueOf(table.getFileName()), read.size(), "condition"));
        }
        Cell cell;
        FitRecord.Part circuitPart = null;
        List<RecordComparison> comparisons = List.of();
        List<AgingCondition> lives = List.of();
        if (logs.isEmpty()) {
            cell = base == null ? TypicalCell.of(Numbers.round(firstCapacityAh(conditions), DIGITS)) : base;
        } else {
            FitData data = new FitData(logs);
            Stated known = data.known(stated, warnings);
            known.capacityAh()
                    .ifPresent(capacityAh ->
                            Contradictions.requireRoom(capacityAh, data.dischargedAh(List.of()), place(logs)));

            FittedCircuit circuit =
                    CircuitFit.of(data.ages(), logs, data.limits(place(logs)), known, place(logs), workers);
            Replays replays = new Replays(
                    circuit.cell(),
                    circuit.foreseenHealth(),
                    circuit.runs(),
                    known.startSoc().isPresent());
            cell = circuit.cell();
            comparisons = replays.comparisons();
            // A record whose current was corrected may vouch for the capacity, but cannot deny it.
            double dischargedAh = Math.max(
                    data.dischargedAh(circuit.miscounted()), Math.min(cell.capacityAh(), data.dischargedAh(List.of())));
            List<String> denied = Contradictions.ofCircuit(
                    cell,
                    dischargedAh,
                    known.startSoc().isEmpty(),
                    replays.errors().getOrDefault(FitResult.VOLTAGE, 0.0),
                    place(logs));
            circuitPart = circuitPart(logs, circuit, replays, denied, base);
            lives = data.conditions(circuit, warnings);
            lives.forEach(
                    life -> agingSources.add(source(life.name(), life.checkups().size(), "capacity check")));
            conditions.addAll(lives);
        }
        FitRecord.Part agingPart = null;
        List<FadeCurve> fades = List.of();
        if (!conditions.isEmpty()) {
            AgingFit aging = fitAging(cell, conditions, String.join(", ", agingSources));
            cell = aging.cell();
            fades = aging.score().curves();
            agingPart = agingPart(agingSources, aging);
        }
        Cell whole = CellAssembly.of(name, cell, new FitRecord(circuitPart, agingPart, meanFadePerDay(lives)), base);
        return new FitResult(whole, errors, List.copyOf(warnings), new FitPlots(comparisons, fades));
    }

    private FitRecord.Part circuitPart(
            List<CellLog> logs, FittedCircuit circuit, Replays replays, List<String> denied, @Nullable Cell base) {
        warnings.addAll(circuit.warnings());

        if (circuit.cell().thermal() == null && (base == null || base.thermal() == null)) {
            warnings.add("No record has the cell's temperature, so the twin has no heat and stays at the ambient.");
        }
        List<String> sources = logs.stream()
                .map(log -> source(log.name(), log.records().size(), "record"))
                .toList();
        return part(new FitRecord.Part(
                sources,
                rounded(replays.errors()),
                circuit.covered(),
                joined(circuit.identifiabilityWarnings(), denied)));
    }

    private AgingFit fitAging(Cell cell, List<AgingCondition> conditions, String place) {
        double firstAh = firstCapacityAh(conditions);
        if (Math.abs(firstAh / cell.capacityAh() - 1) > OTHER_CAPACITY) {
            warnings.add("The check-ups start at " + Numbers.text(firstAh, 3) + " Ah, but the cell has "
                    + Numbers.text(cell.capacityAh(), 3) + " Ah. The law is relative, so it applies all the same.");
        }
        try (Progress.Task task = workers.progress().start("Fitting the aging law", 1)) {
            AgingFit aging = AgingFit.of(cell, conditions, place);
            task.advance(1);
            return aging;
        }
    }

    private FitRecord.Part agingPart(List<String> sources, AgingFit aging) {
        Map<String, Double> scores = new LinkedHashMap<>();
        scores.put(FitResult.CAPACITY, aging.score().capacityRmsePoints());
        aging.heldOutRmsePoints().ifPresent(points -> scores.put(FitResult.HELD_OUT + FitResult.CAPACITY, points));
        aging.score().resistanceRmsePoints().ifPresent(points -> scores.put(FitResult.RESISTANCE, points));
        List<String> doubts = joined(
                aging.identifiabilityWarnings(),
                Contradictions.ofLaw(aging.score().capacityRmsePoints()));
        return part(new FitRecord.Part(sources, rounded(scores), aging.covered(), doubts));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Reports a part's errors and its identifiability warnings. */
    private FitRecord.Part part(FitRecord.Part part) {
        errors.putAll(part.errors());
        warnings.addAll(warnings(part));
        return part;
    }

    static List<String> warnings(FitRecord.Part part) {
        return part.identifiabilityWarnings().stream()
                .map(warning -> Character.toUpperCase(warning.charAt(0)) + warning.substring(1) + ".")
                .toList();
    }

    static Map<String, Double> rounded(Map<String, Double> errors) {
        Map<String, Double> rounded = new LinkedHashMap<>(errors);
        rounded.replaceAll((key, value) -> Numbers.round(value, DIGITS));
        return rounded;
    }

    private static OptionalDouble meanFadePerDay(List<AgingCondition> lives) {
        return lives.stream()
                .mapToDouble(life -> {
                    AgingCondition.Checkup last =
                            life.checkups().get(life.checkups().size() - 1);
                    return (1 - life.soh(last)) / last.days();
                })
                .average()
                .stream()
                .map(fade -> Numbers.round(fade, DIGITS))
                .findAny();
    }

    private static double firstCapacityAh(List<AgingCondition> conditions) {
        return Robust.median(conditions.stream()
                .mapToDouble(condition -> condition.checkups().get(0).capacityAh()));
    }

    private static String place(List<CellLog> logs) {
        return logs.get(0).name() + (logs.size() > 1 ? " and " + (logs.size() - 1) + " more" : "");
    }

    private static String source(String name, int count, String noun) {
        return count <= 1 ? name : name + " (" + Numbers.count(count, noun) + ")";
    }
}
