package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.Split;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The lives that a delta-SOH model learns from, is chosen on, and is reported on. */
public record Lives(List<Life> train, List<Life> validation, List<Life> test) {
    public List<Life> of(Split split) {
        return switch (split) {
            case TRAIN -> train;
            case VALIDATION -> validation;
            case TEST -> test;
        };
    }

    public Lives withMoreTraining(List<Life> more) {
        return new Lives(Stream.concat(train.stream(), more.stream()).toList(), validation, test);
    }

    /** Adds lives, repeated until they make up about {@code share} of the training windows. Smile's trees take no weights. */
    public Lives mixedWith(List<Life> measured, double share) {
        long repeats = Math.max(1, Math.round(share / (1 - share) * windows(train) / windows(measured)));
        return withMoreTraining(Stream.generate(() -> measured)
                .limit(repeats)
                .flatMap(List::stream)
                .toList());
    }

    static int windows(List<Life> lives) {
        return lives.stream().mapToInt(Life::windows).sum();
    }

    public static double[] losses(List<Life> lives) {
        return lives.stream().map(Life::losses).flatMapToDouble(Arrays::stream).toArray();
    }
}
