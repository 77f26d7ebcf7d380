package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.fitting.internal.RecordScore;
import io.celltwin.report.internal.EvaluationPage;
import io.celltwin.report.internal.page.Page;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayWarnings;
import io.celltwin.study.internal.MeasuredLogs;
import io.celltwin.support.InputException;
import io.celltwin.traces.internal.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request to score a twin and its Kalman filter on measured records, as {@code celltwin evaluate CELL FILE...} does. */
public final class TwinEvaluation extends TwinRequest<TwinEvaluation> {
    /** The scores of the records in which current flows, and the page of plots if one was asked for. */
    public record Result(List<RecordResult> records, Optional<Path> page) {}

    /**
     * The errors of a replay without aging, that of the temperature only if it was measured. The filter starts 30 points from
     * {@code startSoc}, and its error is against the counted charge, after ten minutes.
     */
    public record RecordResult(
            String name,
            double startSoc,
            double voltageRmseV,
            OptionalDouble temperatureRmseK,
            double filterSocMaePoints) {}

    private final List<Path> files;

    TwinEvaluation(RequestContext context, CellSource cell, List<Path> files) {
        super(context, cell);
        this.files = files;
    }

    /** Scores every record, and writes a page of plots to this HTML file unless it is null. */
    public Result run(@Nullable Path page) {
        if (files.isEmpty()) {
            throw new InputException("evaluate", "there is nothing to score on", "Give measured files.");
        }
        Cell twin = cell.read();
        Replay.Settings settings = replaySettings();
        if (page != null) {
            Page.claim(
                    page, Stream.concat(files.stream(), cell.files().stream()).toList());
        }
        List<Trace> records = records(MeasuredLogs.read(files, readOptions()));
        ReplayWarnings warnings = new ReplayWarnings(twin, settings, records);
        List<RecordScore> scores = new ArrayList<>();
        try (LateProgress bar = new LateProgress(context.progress(), "Scoring")) {
            for (int index = 0; index < records.size(); index++) {
                RecordScore.of(twin, records.get(index), settings, warnings).ifPresent(scores::add);
                bar.reach((index + 1.0) / records.size());
            }
        }
        if (scores.isEmpty()) {
            throw new InputException(
                    files.get(0).toString(),
                    "no record has both a current and a voltage to score",
                    "Give a measured log of a cell under load.");
        }
        warnings.lines().forEach(context.progress()::warn);
        if (page != null) {
            EvaluationPage.of(twin, scores, warnings.lines()).write(page);
        }
        return new Result(scores.stream().map(TwinEvaluation::result).toList(), Optional.ofNullable(page));
    }

    private static RecordResult result(RecordScore score) {
        RecordComparison replay = score.comparison();
        Double rmseK = replay.temperatureRmseK();
        return new RecordResult(
                replay.name(),
                replay.startSoc(),
                replay.voltageRmseV(),
                rmseK == null ? OptionalDouble.empty() : OptionalDouble.of(rmseK),
                100 * score.filterSocMae());
    }
}
