package io.celltwin.ml.internal.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.celltwin.datagen.internal.features.CountScale;
import java.util.List;

/** What a model is given, and so how its integer inputs come about. {@code ModelFile} lists the kinds. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
public interface Input {
    /** Statistics of consecutive windows of sensor counts. A head's inputs are feature keys, or the running SOH. */
    record Statistics(double periodS, int windowSamples, CountScale counts) implements Input {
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
        public Sequence {
            if (steps < 1 || stride < 1 || !(periodS >= 0) || !(restCurrentA >= 0)) {
                throw new IllegalArgumentException("a sequence's steps, period or stride is out of range");
            }
        }
    }

    /**
     * Features that the user computes, in the order of the head's inputs.
     *
     * @param labelOffset is added to the head's value to give the estimate
     */
    record Columns(
            List<Column> columns,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double labelOffset)
            implements Input {
        public boolean hasOffsets() {
            return labelOffset != 0 || columns.stream().anyMatch(column -> column.offset() != 0);
        }
    }

    /** A column of a user's table. Its integer form is {@code floor((value - offset) / countSize + 0.5)}, saturated to int32. */
    record Column(
            String name,
            double countSize,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double offset) {
        public int count(double value) {
            return (int) Math.floor((value - offset) / countSize + 0.5);
        }
    }
}
