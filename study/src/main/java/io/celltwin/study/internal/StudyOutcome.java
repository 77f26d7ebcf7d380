package io.celltwin.study.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.study.internal.data.TrainingData;
import java.util.List;
import java.util.Map;

/**
 * All that a study found, for its summary and its report.
 *
 * @param model the chosen one
 * @param data what it was trained on
 * @param cells the chosen model on each held-out measured cell
 */
public record StudyOutcome(
        StudyFile study,
        Results results,
        ModelSelection selection,
        Model model,
        TrainingData data,
        List<CellEstimates> cells) {
    StudyOutcome with(Map<String, Measurement> measured) {
        return new StudyOutcome(study, results, selection.with(measured), model, data, cells);
    }
}
