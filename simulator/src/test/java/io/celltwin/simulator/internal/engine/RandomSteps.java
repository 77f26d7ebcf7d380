package io.celltwin.simulator.internal.engine;

import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random protocols for a cell of about 2 Ah, in every control. */
final class RandomSteps {
    private RandomSteps() {}

    static String[] of(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> head(random) + " for " + random.nextInt(5, 900) + " s")
                .limit(count)
                .toArray(String[]::new);
    }

    private static String head(SplittableRandom random) {
        String verb = random.nextBoolean() ? "Charge at " : "Discharge at ";
        return switch (random.nextInt(6)) {
            case 0 -> "Rest";
            case 1 -> verb + random.nextDouble(0.1, 12) + " W";
            case 2 -> "Hold at " + random.nextDouble(3.5, 4) + " V";
            case 3 -> "Discharge at " + random.nextDouble(1, 10) + " Ohm";
            default -> verb + random.nextDouble(0.01, 4) + " A";
        };
    }
}
