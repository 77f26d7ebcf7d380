package io.celltwin.study.internal;

import io.celltwin.cell.internal.CellFile;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.dataset.Generation;
import io.celltwin.datagen.internal.dataset.Generator;
import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.measure.TestRunner;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.search.ModelFolder;
import io.celltwin.ml.internal.search.SearchSpec;
import io.celltwin.study.internal.report.Report;
import io.celltwin.study.internal.report.page.Page;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Workers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study's stages in order: twin, dataset, search, choice, firmware, report. Each skips work that is already done. */
public final class Pipeline {
    private final StudyFile study;
    private final Results results;
    private final Lineage lineage;
    private final boolean overwrite;
    private final Workers workers;
    private @Nullable StudyTwin twin;

    /** With {@code overwrite}, a dataset in {@code out} that was generated from other keys is replaced. */
    public Pipeline(StudyFile study, Path out, boolean overwrite, Workers workers) {
        this.study = study;
        this.results = new Results(out);
        this.lineage = new Lineage(results, workers.progress());
        this.overwrite = overwrite;
        this.workers = workers;
    }

    public Results results() {
        return results;
    }

    public DatasetSpec datasetSpec() {
        return datasetSpec(study.root());
    }

    /** Writes the dataset, and beside it the twin that made it. */
    public Generation generate(@Nullable String sparkMaster) {
        return lineage.update(() -> writeDataset(sparkMaster));
    }

    /** Writes the models, {@code best.json} among them. */
    public StudyOutcome explore() {
        return lineage.update(this::writeModels);
    }

    /** Goes the whole way. */
    public StudyOutcome run() {
        return lineage.update(this::writeEverything);
    }

    Generation writeDataset(@Nullable String sparkMaster) {
        DatasetSpec spec = datasetSpec();
        String cell = CellFile.text(spec.cell());
        boolean isNewCell = !Files.isRegularFile(results.cell())
                || !Checksums.of(results.cell()).equals(Checksums.of(cell));
        boolean ownsCell = lineage.ownsCell();
        if (isNewCell) {
            Outputs.claim(results.cell(), study.inputs());
            Outputs.requireOurs(results.cell(), file -> ownsCell);
        }
        Generation generation = generate(spec, results.dataset(), new Generator.Options(overwrite, sparkMaster));
        if (isNewCell) {
            AtomicFile.write(results.cell(), cell);
        }
        lineage.recordCell(isNewCell || ownsCell);
        return generation;
    }

    /** Writes the same runs at another sampling period or window length, and returns where. */
    Path writeOtherDataset(DatasetSpec spec) {
        Path folder = results.otherDataset(spec);
        generate(spec, folder, new Generator.Options(true, null));
        lineage.record(folder);
        return folder;
    }

    private Generation generate(DatasetSpec spec, Path folder, Generator.Options options) {
        Generator.requireApart(spec, folder, study.inputs());
        return Generator.generate(spec, folder, options, workers);
    }

    private StudyOutcome writeModels() {
        ModelFolder models = results.models();
        Outputs.claim(models.table(), study.inputs());
        models.requireOurs();
        Node export = exportSection();
        Choice choice = Choice.read(export);
        ExportOptions firmware = ExportOptions.read(export);
        Problems problems = new Problems(study, this, workers);
        SearchSpec search = SearchSpec.read(study.root().get("explore"), problems.exploreKeys());
        Problem problem = problems.pose();

        Exploration exploration = new Explorer(study, search, problem, models, workers).explore();
        if (twin != null || study.inputs().stream().anyMatch(input -> Outputs.isWithin(input, results.dataset()))) {
            lineage.record(models.path());
        } else {
            lineage.detach(models.path());
        }
        List<Choice.Costed> options = exploration.kept().stream()
                .map(candidate ->
                        new Choice.Costed(candidate, new Firmware(models.model(candidate), firmware).estimate()))
                .toList();
        Choice.Costed chosen = choice.choose(options);
        Model model = models.model(chosen.candidate());
        ModelFile.write(model, models.best());
        return new StudyOutcome(study, results, twin, problem, exploration, firmware, options, chosen, model, Map.of());
    }

    private StudyOutcome writeEverything() {
        Page.claim(results.report(), study.inputs());
        Outputs.claim(results.summary(), study.inputs());
        Outputs.requireOurs(results.summary(), Results::isSummary);
        boolean measure = exportSection().flag("measure", false);
        if (measure) {
            TestRunner.requireTools(ExportOptions.read(exportSection()));
        }
        StudyOutcome outcome = writeModels();
        new Firmware(outcome.model(), outcome.export()).export(results.firmware());
        lineage.record(results.firmware());
        // The same models may now be built for another target.
        List.of(results.summary(), results.report()).forEach(lineage::detach);
        if (measure) {
            outcome = outcome.withMeasurements(new Measurer(outcome, workers).measure());
        }
        AtomicFile.write(results.summary(), Json.text(Summary.json(outcome)));
        lineage.record(results.summary());
        Report.of(outcome).write(results.report());
        lineage.record(results.report());
        return outcome;
    }

    DatasetSpec datasetSpec(Node root) {
        if (twin == null) {
            twin = StudyTwin.of(study, results, workers);
        }
        return DatasetSpec.read(root, twin.cell(), study::measuredPath);
    }

    private Node exportSection() {
        List<String> keys = new ArrayList<>(ExportOptions.KEYS);
        keys.addAll(Choice.KEYS);
        keys.add("measure");
        return study.root().section("export").allow(keys);
    }
}
