package io.celltwin.ml.internal.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.celltwin.features.internal.CountScale;
import io.celltwin.ml.internal.model.Input;
import java.util.List;

/** A model's input as format 1 holds it. An offset of 0 is left out. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = StoredInput.StoredStatistics.class, name = "window-statistics"),
    @JsonSubTypes.Type(value = StoredInput.StoredSequence.class, name = "sequence"),
    @JsonSubTypes.Type(value = StoredInput.StoredColumns.class, name = "columns")
})
sealed interface StoredInput {
    Input toInput();

    static StoredInput of(Input input) {
        if (input instanceof Input.Statistics window) {
            return new StoredStatistics(window.periodS(), window.windowSamples(), window.counts());
        } else if (input instanceof Input.Sequence samples) {
            return new StoredSequence(samples.steps(), samples.periodS(), samples.stride(), samples.restCurrentA());
        }
        Input.Columns table = (Input.Columns) input;
        return new StoredColumns(
                table.columns().stream()
                        .map(each -> new StoredColumn(each.name(), each.countSize(), each.offset()))
                        .toList(),
                table.labelOffset());
    }

    record StoredStatistics(double periodS, int windowSamples, CountScale counts) implements StoredInput {
        @Override
        public Input toInput() {
            return new Input.Statistics(periodS, windowSamples, counts);
        }
    }

    record StoredSequence(int steps, double periodS, int stride, double restCurrentA) implements StoredInput {
        @Override
        public Input toInput() {
            return new Input.Sequence(steps, periodS, stride, restCurrentA);
        }
    }

    record StoredColumns(
            List<StoredColumn> columns,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double labelOffset)
            implements StoredInput {
        @Override
        public Input toInput() {
            return new Input.Columns(
                    columns.stream()
                            .map(each -> new Input.Column(each.name, each.countSize, each.offset))
                            .toList(),
                    labelOffset);
        }
    }

    record StoredColumn(
            String name,
            double countSize,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double offset) {}
}
