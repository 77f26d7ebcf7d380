package io.celltwin.study.internal;

import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Pareto;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a study's {@code export} section picks one model: by a goal, among those within its limits. */
public record Choice(Goal goal, double maxFlashBytes, double maxRamBytes, double maxCycles, Node section) {
    static final List<String> KEYS = List.of("choose", "among", "max_flash_kB", "max_ram_B", "max_cycles");

    private static final String FAMILY = "family";
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** What the chosen model should have. */
    public enum Goal {
        LOWEST_ERROR,
        FEWEST_CYCLES,
        LEAST_MEMORY
    }

    /** A candidate with its cost on the export's target. */
    public record Costed(Candidate candidate, FirmwareCost cost) {}

    public static Choice read(Node export) {
        return new Choice(
                export.find("choose").map(node -> node.choice(Goal.class)).orElse(Goal.LOWEST_ERROR),
                export.number("max_flash_kB", Range.POSITIVE, NO_LIMIT) * FirmwareCost.BYTES_PER_KB,
                export.number("max_ram_B", Range.POSITIVE, NO_LIMIT),
                export.number("max_cycles", Range.POSITIVE, NO_LIMIT),
                export);
    }

    /** Picks on validation error and cost alone. If nothing fits, the refusal says what comes nearest. */
    Costed choose(List<Costed> kept) {
        List<Costed> options = among(kept);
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

    /** Those that have the family and the settings under {@code among}. */
    private List<Costed> among(List<Costed> kept) {
        List<String> keys = Stream.concat(
                        Stream.of(FAMILY),
                        kept.stream().flatMap(option -> option.candidate().settings().keySet().stream()))
                .distinct()
                .toList();
        List<Costed> left = kept;
        for (Map.Entry<String, Node> wanted :
                section.section("among").allow(keys).entries().entrySet()) {
            Function<Costed, String> setting = option -> wanted.getKey().equals(FAMILY)
                    ? option.candidate().family()
                    : option.candidate().setting(wanted.getKey());
            String value = wanted.getValue().items().stream().map(Node::text).collect(Collectors.joining("x"));
            List<String> found = left.stream()
                    .map(setting)
                    .filter(text -> !text.isEmpty())
                    .distinct()
                    .toList();
            if (!found.contains(value)) {
                throw wanted.getValue()
                        .error(
                                "no model has this; they have "
                                        + (found.isEmpty() ? "no such setting" : String.join(", ", found)),
                                "Choose one of those, or add the value to 'explore'.");
            }
            left = left.stream()
                    .filter(option -> setting.apply(option).equals(value))
                    .toList();
        }
        return left;
    }

    public static String describe(FirmwareCost cost) {
        return Numbers.format(
                "%.1f kB of flash, %d B of RAM and %,d cycles",
                cost.flashBytes() / FirmwareCost.BYTES_PER_KB, cost.ramBytes(), cost.cycles());
    }

    private double shareOfLimits(Costed option) {
        FirmwareCost cost = option.cost();
        return Math.max(
                cost.flashBytes() / maxFlashBytes, Math.max(cost.ramBytes() / maxRamBytes, cost.cycles() / maxCycles));
    }
}
