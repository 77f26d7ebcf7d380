package io.celltwin.ml.internal.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.EventExtractor;
import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.Feature;
import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.SampleSequence;
import io.celltwin.features.internal.TableColumns;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.ml.internal.model.Model;
import java.util.List;

/** A model's input as format 1 holds it. An offset of 0 is left out. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = StoredInput.StoredStatistics.class, name = "window-statistics"),
    @JsonSubTypes.Type(value = StoredInput.StoredSequence.class, name = "sequence"),
    @JsonSubTypes.Type(value = StoredInput.StoredColumns.class, name = "columns"),
    @JsonSubTypes.Type(value = StoredInput.StoredEvents.class, name = "events")
})
sealed interface StoredInput {
    FeatureExtractor toExtractor(boolean perDischarge);

    static StoredInput of(Model model) {
        return model.extractor()
                .match(
                        window -> new StoredStatistics(window.periodS(), window.samples(), window.counts()),
                        samples -> new StoredSequence(
                                samples.steps(), samples.periodS(), samples.stride(), samples.restCurrentA()),
                        table -> new StoredColumns(
                                table.features().stream()
                                        .map(each -> new StoredColumn(each.name(), each.countSize(), each.offset()))
                                        .toList(),
                                model.readout().offset()),
                        events -> new StoredEvents(events.rules()));
    }

    record StoredStatistics(double periodS, int windowSamples, CountScale counts) implements StoredInput {
        @Override
        public FeatureExtractor toExtractor(boolean perDischarge) {
            return new WindowStatistics(periodS, windowSamples, counts);
        }
    }

    record StoredSequence(int steps, double periodS, int stride, double restCurrentA) implements StoredInput {
        @Override
        public FeatureExtractor toExtractor(boolean perDischarge) {
            return new SampleSequence(steps, periodS, stride, restCurrentA, perDischarge);
        }
    }

    record StoredColumns(
            List<StoredColumn> columns,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double labelOffset)
            implements StoredInput {
        @Override
        public FeatureExtractor toExtractor(boolean perDischarge) {
            return new TableColumns(columns.stream()
                    .map(each -> new Feature(each.name, "", each.countSize, each.offset))
                    .toList());
        }
    }

    record StoredEvents(EventRules rules) implements StoredInput {
        @Override
        public FeatureExtractor toExtractor(boolean perDischarge) {
            return new EventExtractor(rules);
        }
    }

    record StoredColumn(
            String name,
            double countSize,

            @JsonInclude(Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
            double offset) {}
}
