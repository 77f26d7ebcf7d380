package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Profiles;
import io.celltwin.profiles.internal.StepInstruction;
import io.celltwin.support.internal.Yaml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A whole run, kept in memory. */
public record Recorded(
        RunResult end,
        List<StepEnd> steps,
        double[] currentA,
        double[] voltageV,
        double[] degC,
        double[] soc,
        double[] capacitySoh,
        double[] resistanceSoh) {
    private static final List<Function<Samples, double[]>> COLUMNS = List.of(
            Samples::currentA,
            Samples::voltageV,
            Samples::temperatureDegC,
            Samples::soc,
            Samples::capacitySoh,
            Samples::resistanceSoh);

    public static RunConditions from(double soc, double periodS) {
        return new RunConditions(soc, 1, Ambient.constant(25), periodS, 1);
    }

    public static Profile sentences(String... texts) {
        return Profile.of(Arrays.stream(texts)
                .map(text -> StepInstruction.parse(text, "step").step())
                .toArray(Profile[]::new));
    }

    public static Profile profile(String yaml) {
        return Profiles.read(Yaml.parse(yaml, "profile"));
    }

    /** One pass at 25 degC and 1 Hz. */
    public static Recorded of(Cell cell, double soc, String... steps) {
        return of(cell, sentences(steps), from(soc, 1), Until.passes(1));
    }

    public static Recorded of(Cell cell, Profile profile, RunConditions conditions, Until until) {
        List<DoubleStream.Builder> kept =
                COLUMNS.stream().map(column -> DoubleStream.builder()).toList();
        List<StepEnd> steps = new ArrayList<>();
        RunResult end = Simulator.run(
                cell,
                profile,
                conditions,
                until,
                block -> {
                    for (int i = 0; i < kept.size(); i++) {
                        Arrays.stream(COLUMNS.get(i).apply(block), 0, block.size())
                                .forEach(kept.get(i));
                    }
                },
                steps::add);
        double[][] all = kept.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
        return new Recorded(end, steps, all[0], all[1], all[2], all[3], all[4], all[5]);
    }

    public List<String> reasons() {
        return steps.stream().map(StepEnd::reason).toList();
    }
}
