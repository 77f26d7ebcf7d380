package io.celltwin.study.internal.experiments;

import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.CellScore;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Whether synthetic data help: one candidate's settings trained on each source, and scored on held-out real cells.
 *
 * @param own the source that the search itself trained on
 */
public record SourceComparison(Map<String, Splits> bySource, String own, List<CellLog> heldOut, Workers workers) {
    public Comparison compare(Search search, Candidate best) {
        Task task = search.task(best);
        List<String> sources = List.copyOf(bySource.keySet());
        List<Model> models = workers.map(
                "Comparing data sources",
                List.copyOf(bySource.entrySet()),
                source -> source.getKey().equals(own)
                        ? search.model(best)
                        : search.retrain(best, task.on(source.getValue())));
        Map<String, Map<String, Double>> table = new LinkedHashMap<>();
        for (CellLog cell : heldOut) {
            List<CellScore> scores = models.stream()
                    .map(model -> task.target().evaluate(model, cell).score())
                    .toList();
            Map<String, Double> errors = new LinkedHashMap<>();
            IntStream.range(0, sources.size())
                    .forEach(s -> errors.put(sources.get(s), scores.get(s).mae()));
            errors.putAll(scores.get(0).baselines());
            errors.forEach((row, error) ->
                    table.computeIfAbsent(row, unused -> new LinkedHashMap<>()).put(cell.name(), error));
        }
        return new Comparison(
                "sources",
                "SOH error on held-out real cells, by what " + best.name() + " learnt from",
                "points",
                table.entrySet().stream()
                        .map(row -> new Comparison.Row(row.getKey(), row.getValue()))
                        .toList());
    }
}
