package io.celltwin.ml.internal.apply;

import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.MeasuredLife;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.traces.internal.CellLog;
import java.util.ArrayList;
import java.util.List;

/** How well a model does on one measured cell. As JSON, it is that cell's entry in what {@code evaluate} prints. */
public interface Score {
    /** One line for people. */
    String describe();

    /** Scores each cell that can be scored, and warns of the others. If none can, that is refused. */
    static List<Score> of(Model model, List<CellLog> cells, Progress progress) {
        if (model.input() instanceof Input.Columns) {
            throw new InputException(
                    model.origin().candidate(),
                    "this model was trained on a table, not on traces",
                    "Run it on a table with 'predict'.");
        }
        List<Score> scores = new ArrayList<>();
        List<InputException> refusals = new ArrayList<>();
        for (CellLog cell : cells) {
            try {
                scores.add(
                        model.input() instanceof Input.Sequence sequence
                                ? SequenceScore.of(model, sequence, cell)
                                : CellScore.of(
                                        model,
                                        MeasuredLife.of(cell, (Input.Statistics) model.input(), model.inputNames())));
            } catch (InputException e) {
                refusals.add(e);
            }
        }
        if (scores.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        refusals.forEach(refusal -> progress.warn(String.valueOf(refusal.getMessage())));
        return scores;
    }
}
