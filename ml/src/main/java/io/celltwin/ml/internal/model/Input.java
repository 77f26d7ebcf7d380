package io.celltwin.ml.internal.model;

import static io.celltwin.ml.internal.model.Invariants.require;

import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.WindowAccumulator;
import java.util.List;

/** What a model is given, and so how its integer inputs come about. */
public interface Input {
    /** Statistics of consecutive windows of sensor counts. A head's inputs are feature keys, or the running SOH. */
    record Statistics(double periodS, int windowSamples, CountScale counts) implements Input {
        public Statistics {
            require(periodS > 0, "the period is not above 0 s");
            require(
                    windowSamples >= 1 && windowSamples <= WindowAccumulator.MAX_SAMPLES,
                    "a window has 1 to " + WindowAccumulator.MAX_SAMPLES + " samples, not " + windowSamples);
        }

        public double windowS() {
            return periodS * windowSamples;
        }
    }

    /**
     * Consecutive samples, oldest first. A head's inputs are the keys of {@link Signal}s. For capacity there is one
     * window for each discharge: its start, or without a period, samples spread over all of it.
     *
     * @param periodS between samples; 0 takes the rows as they were logged
     * @param stride how many samples one window starts after the one before
     * @param restCurrentA below this magnitude, a current neither starts nor ends a discharge
     */
    record Sequence(int steps, double periodS, int stride, double restCurrentA) implements Input {
        public static final int MAX_STEPS = 2048;
        public static final int MAX_STRIDE = 1_000_000;

        public Sequence {
            require(steps >= 1 && steps <= MAX_STEPS, "a sequence has 1 to " + MAX_STEPS + " steps, not " + steps);
            require(stride >= 1 && stride <= MAX_STRIDE, "the stride is not from 1 to " + MAX_STRIDE);
            require(periodS >= 0 && restCurrentA >= 0, "the period or the rest current is negative");
        }
    }

    /**
     * Features that the user computes, in the order of the head's inputs.
     *
     * @param labelOffset is added to the head's value to give the estimate
     */
    record Columns(List<Column> columns, double labelOffset) implements Input {
        public boolean hasOffsets() {
            return labelOffset != 0 || columns.stream().anyMatch(column -> column.offset() != 0);
        }
    }

    /** A column of a user's table. Its integer form is {@code floor((value - offset) / countSize + 0.5)}, saturated to int32. */
    record Column(String name, double countSize, double offset) {
        public Column {
            require(countSize > 0, "the size of a count is not above 0");
        }

        public int count(double value) {
            return (int) Math.floor((value - offset) / countSize + 0.5);
        }
    }
}
