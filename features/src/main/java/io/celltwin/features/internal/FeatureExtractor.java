package io.celltwin.features.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns measurements into rows of integer features. Training, {@code predict} and {@code evaluate} all go through one. */
public sealed interface FeatureExtractor permits WindowStatistics, SampleSequence, TableColumns, EventExtractor {
    /** The features that it can give. */
    List<Feature> features();

    /** The time between samples; 0 if they are taken as they were logged. */
    double periodS();

    /** How many samples of a channel go into one row. */
    int samples();

    /** How many values of each feature a row holds. */
    default int steps() {
        return 1;
    }

    default double windowS() {
        return periodS() * samples();
    }

    /** The rows of the named features. A log that gives none is refused. */
    List<FeatureRow> extract(CellLog log, List<String> names);

    /** The same from a file or a folder that holds one cell. */
    default List<FeatureRow> read(Path file, ReadOptions options, List<String> names, Progress progress) {
        List<CellLog> cells = Traces.read(file, options);
        if (cells.size() > 1) {
            throw new InputException(
                    file.toString(),
                    "it holds " + cells.size() + " cells",
                    "Pick one with --select: "
                            + cells.stream().map(CellLog::name).collect(Collectors.joining(", ")) + ".");
        }
        cells.get(0).warnings().forEach(progress::warn);
        assumptions(cells.get(0)).forEach(progress::warn);
        return extract(cells.get(0), names);
    }

    /** What {@link #extract} takes for granted because a log lacks it, as sentences for the user. */
    default List<String> assumptions(CellLog log) {
        return List.of();
    }

    /** What a model of these features has to keep of the extractor. */
    default FeatureExtractor narrowedTo(List<String> names) {
        return this;
    }

    /** The extractor for a cell whose first capacity was measured, if its features are shares of that. */
    default FeatureExtractor forCapacity(double firstCapacityAh) {
        return this;
    }

    /** What an estimate is made from, in words. */
    String describe(List<String> names);

    /** An exhaustive switch, for the formats that hold each kind differently: the model file, C and ONNX. */
    <R> R match(
            Function<WindowStatistics, R> statistics,
            Function<SampleSequence, R> sequence,
            Function<TableColumns, R> columns,
            Function<EventExtractor, R> events);
}
