package io.celltwin.study;

import io.celltwin.cell.internal.Cells;
import io.celltwin.fitting.internal.aging.CheckupScore;
import io.celltwin.ml.internal.apply.CellScore;
import io.celltwin.ml.internal.apply.Score;
import io.celltwin.ml.internal.apply.SequenceScore;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.internal.MeasuredLogs;
import io.celltwin.support.internal.Ordered;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A request to score a model or an aging law on measurements, as {@code celltwin evaluate} does. */
public final class Evaluation extends ReadingRequest<Evaluation> {
    /**
     * A model's scores.
     *
     * @param cells those that could be scored; each of the others gets a warning
     */
    public record ModelResult(List<CellError> cells) {}

    /**
     * How well a model, in its integer form, does on one cell.
     *
     * @param name of the cell
     * @param checks the capacity checks that a delta-SOH model was scored on
     * @param windows the windows that a sequence model was scored on
     * @param unit of {@code mae} and {@code rmse}
     * @param mae the mean absolute error over the windows
     * @param rmse the root mean square error over the windows
     * @param maePoints the mean absolute error of an SOC or an SOH
     * @param baselines the mean absolute error of each way to do without a model
     */
    public record CellError(
            String name,
            OptionalInt checks,
            OptionalInt windows,
            Optional<String> unit,
            OptionalDouble mae,
            OptionalDouble rmse,
            OptionalDouble maePoints,
            Map<String, Double> baselines) {}

    /**
     * An aging law's scores.
     *
     * @param capacityRmsePoints over all check-ups
     * @param resistanceRmsePoints if the table has resistances
     * @param baselines the capacity's error for "no_aging"
     * @param conditions how many the table has
     */
    public record AgingResult(
            double capacityRmsePoints,
            OptionalDouble resistanceRmsePoints,
            Map<String, Double> baselines,
            @Hidden int conditions) {}

    Evaluation(RequestContext context) {
        super(context);
    }

    /**
     * Scores a model on measured cells.
     *
     * @param model a model file
     * @param data a file or folder of cells
     * @return its errors, beside those of the baselines
     */
    public ModelResult model(Path model, Path data) {
        List<Score> scores =
                Score.of(ModelFile.read(model), MeasuredLogs.read(List.of(data), readOptions()), context.progress());
        return new ModelResult(scores.stream().map(Evaluation::error).toList());
    }

    /**
     * Scores a cell's aging law on check-ups.
     *
     * @param cell a built-in cell's name, or a file's path
     * @param checkups a table with one row a check-up
     * @return its errors
     */
    public AgingResult aging(String cell, Path checkups) {
        refuseReadOptions("check-ups");
        CheckupScore score = CheckupScore.read(Cells.load(cell, context.place("cell")), List.of(checkups));
        return new AgingResult(
                score.capacityRmsePoints(),
                score.resistanceRmsePoints(),
                Map.of("no_aging", score.noAgingRmsePoints()),
                score.curves().size());
    }

    private static CellError error(Score score) {
        if (score instanceof SequenceScore windows) {
            return new CellError(
                    windows.name(),
                    OptionalInt.empty(),
                    OptionalInt.of(windows.windows()),
                    Optional.of(windows.unit()),
                    OptionalDouble.of(windows.mae()),
                    OptionalDouble.of(windows.rmse()),
                    windows.maePoints() == null ? OptionalDouble.empty() : OptionalDouble.of(windows.maePoints()),
                    Ordered.copy(windows.baselines()));
        }
        CellScore life = (CellScore) score;
        return new CellError(
                life.name(),
                OptionalInt.of(life.checks()),
                OptionalInt.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.of(life.maePoints()),
                Ordered.copy(life.baselines()));
    }
}
