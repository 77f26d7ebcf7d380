package io.celltwin.study.internal;

import io.celltwin.mcu.internal.target.Cost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Pareto;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.util.Comparator;
import java.util.List;

/** How a study's {@code export} section picks one model: by a goal, among those within its limits. */
public record Choice(Goal goal, double maxFlashBytes, double maxRamBytes, double maxCycles, Node section) {
    static final List<String> KEYS = List.of("choose", "max_flash_kB", "max_ram_B", "max_cycles");

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final int BYTES_PER_KB = 1024;

    /** What the chosen model should have. */
    public enum Goal {
        LOWEST_ERROR,
        FEWEST_CYCLES,
        LEAST_MEMORY
    }

    /** A candidate with its cost on the export's target. */
    public record Costed(Candidate candidate, Cost cost) {}

    static Choice read(Node export) {
        return new Choice(
                export.find("choose").map(node -> node.choice(Goal.class)).orElse(Goal.LOWEST_ERROR),
                export.number("max_flash_kB", Range.POSITIVE, NO_LIMIT) * BYTES_PER_KB,
                export.number("max_ram_B", Range.POSITIVE, NO_LIMIT),
                export.number("max_cycles", Range.POSITIVE, NO_LIMIT),
                export);
    }

    /** Picks on validation error and cost alone. If nothing fits, the refusal says what comes nearest. */
    Costed choose(List<Costed> options) {
        Comparator<Costed> byError = Comparator.comparing(Costed::candidate, Pareto.BY_ERROR);
        Comparator<Costed> byGoal = switch (goal) {
            case LOWEST_ERROR -> byError;
            case FEWEST_CYCLES ->
                Comparator.comparingDouble(option -> option.cost().cycles());
            case LEAST_MEMORY ->
                Comparator.comparingDouble(
                        option -> option.cost().flashBytes() + option.cost().ramBytes());
        };
        return options.stream()
                .filter(option -> shareOfLimits(option) <= 1)
                .min(byGoal.thenComparing(byError))
                .orElseThrow(() -> {
                    Costed nearest = options.stream()
                            .min(Comparator.comparingDouble(this::shareOfLimits))
                            .orElseThrow();
                    return section.error(
                            "no model fits these limits; the nearest, "
                                    + nearest.candidate().name() + ", takes " + describe(nearest.cost()),
                            "Raise the limits, or explore smaller models, fewer features or a longer sampling period.");
                });
    }

    public static String describe(Cost cost) {
        return Numbers.format(
                "%.1f kB of flash, %d B of RAM and %,d cycles",
                (double) cost.flashBytes() / BYTES_PER_KB, cost.ramBytes(), cost.cycles());
    }

    private double shareOfLimits(Costed option) {
        Cost cost = option.cost();
        return Math.max(
                cost.flashBytes() / maxFlashBytes, Math.max(cost.ramBytes() / maxRamBytes, cost.cycles() / maxCycles));
    }
}
