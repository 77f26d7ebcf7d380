package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellDescription;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.StressFactors;
import io.celltwin.fitting.internal.circuit.CircuitFit;
import io.celltwin.fitting.internal.circuit.FittedCircuit;
import io.celltwin.fitting.internal.circuit.TypicalCell;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A rough twin from a datasheet's discharge curves and one point of its cycle life. */
public final class DatasheetFit {
    /** A cell rests about this share below the voltage to which it was charged. */
    private static final double RELAXATION = 0.004;

    /** About that of any lithium-ion cell. */
    private static final double SPECIFIC_HEAT_J_PER_G_K = 1;

    /** One point fixes no shape. The square root is that of a film that grows by diffusion. */
    private static final double FADE_EXPONENT = 0.5;

    private static final double RESISTANCE_GAIN_PER_CAPACITY_LOSS = 1.5;

    private DatasheetFit() {}

    /** The base, if there is one, lends its aging law to a datasheet that has no cycle life. */
    public static FitResult fit(String name, Path file, @Nullable Cell base) {
        Datasheet sheet = Datasheet.read(Yaml.read(file));
        Thermal typical = TypicalCell.thermal(sheet.capacityAh());
        Thermal thermal = sheet.massG().isEmpty()
                ? typical
                : new Thermal(SPECIFIC_HEAT_J_PER_G_K * sheet.massG().getAsDouble(), typical.conductanceWPerK());
        double fullV = sheet.limits().upperV() * (1 - RELAXATION);
        List<Trace> curves =
                sheet.curves().stream().map(curve -> curve.trace(fullV)).toList();

        // The cell warmed while the curves were measured. A first twin says by how much, and the second allows for it.
        Cell first =
                CircuitFit.rough(curves, sheet.limits(), file.toString()).cell().withThermal(thermal);
        List<Trace> warmed = curves.stream().map(curve -> warmed(curve, first)).toList();
        FittedCircuit circuit = CircuitFit.rough(warmed, sheet.limits(), file.toString());
        Cell cell = circuit.cell().withThermal(thermal);

        List<FittedCircuit.Run> runs = curves.stream()
                .map(curve -> new FittedCircuit.Run(
                        curve.name(),
                        List.of(new FittedCircuit.Part(curve, 1)),
                        0,
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        null))
                .toList();
        Replays replays = new Replays(cell, List.of(Health.NEW), runs, true);
        Map<String, Double> errors = Fitter.rounded(replays.errors());
        List<String> sources = List.of(String.valueOf(file.getFileName()));
        FitRecord.Part circuitPart =
                new FitRecord.Part(sources, errors, circuit.covered(), circuit.identifiabilityWarnings());
        List<String> notes = new ArrayList<>(List.of(
                "Rough: made from a datasheet. The response to pulses and to charging, and the heat, are assumed."));
        FitRecord.Part agingPart = null;
        Datasheet.CycleLife life = sheet.life();
        if (life != null) {
            cell = cell.withAging(aging(life));
            agingPart = new FitRecord.Part(
                    sources, Map.of(), Map.of(FitRecord.Quantity.SOH, new FitRecord.Span(life.soh(), 1)), List.of());
            notes.add(
                    "Rough: the aging law passes through one point of a datasheet. Its shape and the growth of resistance are assumed.");
        }
        Cell whole = CellAssembly.of(name, cell, new FitRecord(circuitPart, agingPart, OptionalDouble.empty()), base);
        notes.addAll(whole.about().notes());
        CellDescription about = new CellDescription(
                name, "A rough twin, from a datasheet", whole.about().credit(), notes);
        return new FitResult(
                whole.withAbout(about),
                errors,
                Fitter.warnings(circuitPart),
                new FitPlots(replays.comparisons(), List.of()));
    }

    private static Aging aging(Datasheet.CycleLife life) {
        double coefficient = Numbers.round((1 - life.soh()) / Math.pow(life.cycles(), FADE_EXPONENT), 5);
        PowerLaw.Term term =
                new PowerLaw.Term(PowerLaw.Clock.FULL_CYCLES, coefficient, FADE_EXPONENT, StressFactors.NONE);
        return new Aging(new PowerLaw(List.of(term), List.of()), 1, 1, RESISTANCE_GAIN_PER_CAPACITY_LOSS);
    }

    /** The curve, with the temperature that a twin reaches along it. */
    private static Trace warmed(Trace curve, Cell twin) {
        DoubleStream.Builder degC = DoubleStream.builder();
        Replay.Settings full =
                new Replay.Settings(OptionalDouble.of(1), OptionalDouble.empty(), OptionalDouble.empty());
        new Replay(twin, full, Health.NEW, row -> degC.add(row.temperatureDegC())).run(curve);
        return Trace.of(
                curve.name(),
                curve.timeS(),
                curve.currentA(),
                curve.voltageV(),
                degC.build().toArray());
    }
}
