package io.celltwin.study;

import io.celltwin.cell.internal.Cells;
import io.celltwin.fitting.internal.aging.CheckupScore;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.CellScore;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.internal.CellEvaluation;
import io.celltwin.study.internal.MeasuredLogs;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Ordered;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A request to score a model or an aging law on measurements, as {@code celltwin evaluate} does. */
public final class Evaluation extends ReadingRequest<Evaluation> {
    /** A model's scores on the cells that could be scored. Each of the others gets a warning. */
    public record ModelResult(List<CellError> cells) {}

    /**
     * How well a model, in its integer form, does on one cell's windows. {@code checks} counts the capacity checks that
     * gave the truth, if any did. The mean absolute and root mean square errors are in {@code unit}, and for an SOC or
     * an SOH the first is also given in points. {@code withinBand} is the share of the checks within the model's band, if it has one.
     * {@code baselines} has the mean absolute error of each way to do without
     * a model, and {@code summary} is a line for people.
     */
    public record CellError(
            String name,
            OptionalInt checks,
            int windows,
            String unit,
            double mae,
            double rmse,
            OptionalDouble maePoints,
            OptionalDouble withinBand,
            Map<String, Double> baselines,
            @Hidden String summary) {}

    /**
     * An aging law's errors over all check-ups of a table's {@code conditions}, that of the resistance only if the
     * table has resistances. The one baseline, "no_aging", is an error of the capacity.
     */
    public record AgingResult(
            double capacityRmsePoints,
            OptionalDouble resistanceRmsePoints,
            Map<String, Double> baselines,
            @Hidden int conditions) {}

    private @Nullable Path checks;

    Evaluation(RequestContext context) {
        super(context);
    }

    /** Takes the true capacities from a table of "cell", "time_s" and "capacity_Ah", instead of finding them in the logs. */
    public Evaluation checks(Path table) {
        checks = table;
        return this;
    }

    /** Scores a model file on a file or folder of measured cells, beside the baselines. */
    public ModelResult model(Path model, Path data) {
        List<CellEstimates> cells = CellEvaluation.of(
                ModelFile.read(model), MeasuredLogs.read(List.of(data), readOptions(), checks), context.progress());
        return new ModelResult(
                cells.stream().map(CellEstimates::score).map(Evaluation::error).toList());
    }

    /** Scores a cell's aging law on a table with one row a check-up. */
    public AgingResult aging(String cell, Path checkups) {
        refuseReadOptions("check-ups");
        if (checks != null) {
            throw new InputException(
                    context.place("checks"), "it describes measured logs, not check-ups", "Leave it out.");
        }
        CheckupScore score = CheckupScore.read(Cells.load(cell, context.place("cell")), List.of(checkups));
        return new AgingResult(
                score.capacityRmsePoints(),
                score.resistanceRmsePoints(),
                Map.of("no_aging", score.noAgingRmsePoints()),
                score.curves().size());
    }

    private static CellError error(CellScore score) {
        return new CellError(
                score.name(),
                score.checks() == null ? OptionalInt.empty() : OptionalInt.of(score.checks()),
                score.windows(),
                score.unit(),
                score.mae(),
                score.rmse(),
                score.maePoints() == null ? OptionalDouble.empty() : OptionalDouble.of(score.maePoints()),
                score.withinBand() == null ? OptionalDouble.empty() : OptionalDouble.of(score.withinBand()),
                Ordered.copy(score.baselines()),
                score.describe());
    }
}
