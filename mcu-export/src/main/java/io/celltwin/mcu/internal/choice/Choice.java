package io.celltwin.mcu.internal.choice;

import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Pareto;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a study's {@code export} section picks one model: by a goal, among those within its limits. */
public record Choice(Goal goal, double maxFlashBytes, double maxRamBytes, double maxCycles, Node section) {
    public static final List<String> KEYS = List.of("choose", "among", "max_flash_kB", "max_ram_B", "max_cycles");

    private static final String FAMILY = "family";
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** What the chosen model should have. */
    public enum Goal {
        LOWEST_ERROR,
        FEWEST_CYCLES,
        LEAST_MEMORY
    }

    public static Choice read(Node export) {
        return new Choice(
                export.choice("choose", Goal.LOWEST_ERROR),
                export.number("max_flash_kB", Range.POSITIVE, NO_LIMIT) * FirmwareCost.BYTES_PER_KB,
                export.number("max_ram_B", Range.POSITIVE, NO_LIMIT),
                export.number("max_cycles", Range.POSITIVE, NO_LIMIT),
                export);
    }

    /** Picks on validation error and cost alone. If nothing fits, the refusal says what comes nearest. */
    Candidate choose(List<Candidate> kept, Function<Candidate, FirmwareCost> costOf) {
        List<Candidate> options = among(kept);
        Comparator<FirmwareCost> byGoal = Comparator.comparingLong(cost -> switch (goal) {
            case LOWEST_ERROR -> 0;
            case FEWEST_CYCLES -> cost.cycles();
            case LEAST_MEMORY -> cost.flashBytes() + cost.ramBytes();
        });
        Candidate nearest =
                Collections.min(options, Comparator.comparingDouble(option -> shareOfLimits(costOf.apply(option))));
        return options.stream()
                .filter(option -> shareOfLimits(costOf.apply(option)) <= 1)
                .min(Comparator.comparing(costOf, byGoal).thenComparing(Pareto.BY_ERROR))
                .orElseThrow(() -> section.error(
                        "no model fits these limits; the nearest, " + nearest.name() + ", takes "
                                + costOf.apply(nearest).describe(),
                        "Raise the limits, or explore smaller models, fewer features or a longer sampling period."));
    }

    /** The candidates that have the family and the settings under {@code among}. */
    private List<Candidate> among(List<Candidate> kept) {
        List<String> keys = Stream.concat(
                        Stream.of(FAMILY), kept.stream().flatMap(option -> option.settings().keySet().stream()))
                .distinct()
                .toList();
        List<Candidate> left = kept;
        for (Map.Entry<String, Node> wanted :
                section.section("among").allow(keys).entries().entrySet()) {
            Function<Candidate, String> setting =
                    option -> wanted.getKey().equals(FAMILY) ? option.family() : option.setting(wanted.getKey());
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

    private double shareOfLimits(FirmwareCost cost) {
        return Math.max(
                cost.flashBytes() / maxFlashBytes, Math.max(cost.ramBytes() / maxRamBytes, cost.cycles() / maxCycles));
    }
}
