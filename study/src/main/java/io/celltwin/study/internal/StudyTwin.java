package io.celltwin.study.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.fitting.internal.FitPlots;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.support.internal.CacheFile;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.ConvertAdvice;
import io.celltwin.traces.internal.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The cell that a study simulates: named, written out, changed from a base, or fitted to measurements.
 *
 * @param plots of the fit, which are empty unless the study itself made it
 */
public record StudyTwin(Cell cell, FitPlots plots) {
    private static final FitPlots NO_PLOTS = new FitPlots(List.of(), List.of());

    /** A finished fit, kept so that it need not be made again. */
    record Fitted(String cell, List<String> warnings, FitPlots plots) {}

    static StudyTwin of(StudyFile study, Results results, Workers workers) {
        Node cell = study.root().get("cell");
        if (cell.isMap()
                && (cell.find("checkups").isPresent()
                        || cell.find("fit").filter(fit -> !fit.isMap()).isPresent())) {
            Fitted fitted = ConvertAdvice.around(() ->
                    fit(study, cell.allow("fit", "select", "checks", "checkups", "base"), results.fit(), workers));
            fitted.warnings().forEach(new ConvertAdvice(workers.progress())::warn);
            return new StudyTwin(CellFile.read(Yaml.parse(fitted.cell(), "the fitted cell")), fitted.plots());
        }
        return new StudyTwin(
                cell.isMap() && cell.find("base").isPresent() ? changed(cell) : Cells.load(cell), NO_PLOTS);
    }

    /** The base with some top-level keys replaced. The base's record of its fit no longer describes it. */
    private static Cell changed(Node section) {
        Node cell = Yaml.parse(CellFile.text(Cells.load(section.get("base"))), "the base cell")
                .without("fit");
        for (Map.Entry<String, Node> entry : section.without("base").entries().entrySet()) {
            cell = cell.with(entry.getKey(), entry.getValue());
        }
        return CellFile.read(cell);
    }

    private static Fitted fit(StudyFile study, Node section, Path kept, Workers workers) {
        List<Path> files =
                section.items("fit").stream().map(study::measuredPath).toList();
        List<Path> checkups =
                section.items("checkups").stream().map(study::measuredPath).toList();
        List<String> select = section.items("select").stream().map(Node::text).toList();
        ReadOptions options = new ReadOptions(
                select,
                Map.of(),
                Map.of(),
                ReadOptions.Sign.AUTO,
                ReadOptions.DateOrder.AUTO,
                new ConvertAdvice(workers.progress()));
        Path checks = section.find("checks").map(study::measuredPath).orElse(null);
        FitJob job = new FitJob(
                MeasuredLogs.read(files, options, checks),
                checkups,
                section.find("base").map(Cells::load).orElse(null),
                Stated.NOTHING);
        return new CacheFile<>(kept, job.fingerprint(), Fitted.class).computeIfAbsent(() -> {
            FitResult result =
                    job.run(job.logs().size() == 1 ? job.logs().get(0).name() : "fitted", workers);
            return new Fitted(CellFile.text(result.cell()), result.warnings(), result.plots());
        });
    }
}
