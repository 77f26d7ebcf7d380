package io.celltwin.features.internal;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A row of {@link EventFeature}s for each window of use and each event that can give a reading of capacity. */
public record EventExtractor(EventRules rules) implements FeatureExtractor {
    @Override
    public List<Feature> features() {
        return EventFeature.ALL.stream().map(EventFeature::feature).toList();
    }

    @Override
    public double periodS() {
        return 0;
    }

    @Override
    public int samples() {
        return 1;
    }

    @Override
    public double windowS() {
        return rules.windowMs() / 1000.0;
    }

    @Override
    public EventExtractor forCapacity(double firstCapacityAh) {
        return new EventExtractor(rules.withCapacityAh(firstCapacityAh));
    }

    @Override
    public List<FeatureRow> extract(CellLog log, List<String> names) {
        int[] columns = names.stream().mapToInt(EventFeature.KEYS::indexOf).toArray();
        List<FeatureRow> rows = new ArrayList<>();
        for (LoggedEvents.Timed timed : LoggedEvents.of(log.records(), rules)) {
            EventFeature.row(timed.event())
                    .map(all ->
                            Arrays.stream(columns).map(column -> all[column]).toArray())
                    .ifPresent(counts -> rows.add(new FeatureRow(
                            counts,
                            timed.timeS(),
                            timed.record(),
                            log.records().get(timed.record()),
                            timed.row(),
                            timed.row())));
        }
        if (rows.isEmpty()) {
            throw new InputException(
                    log.name(),
                    "none of its voltages is one that the model's cell can have",
                    "Give a log of one cell of that kind, with its voltage in volts.");
        }
        return rows;
    }

    @Override
    public String describe(List<String> names) {
        return "partial charges and discharges, pairs of rests and full cycles";
    }

    @Override
    public <R> R match(
            Function<WindowStatistics, R> statistics,
            Function<SampleSequence, R> sequence,
            Function<TableColumns, R> columns,
            Function<EventExtractor, R> events) {
        return events.apply(this);
    }

    @Override
    public List<String> assumptions(CellLog log) {
        return log.records().stream().allMatch(Trace::hasTemperature)
                ? List.of()
                : List.of(
                        "Where no temperature was logged, 25 degC is assumed. A colder cell would read as an older one.");
    }
}
