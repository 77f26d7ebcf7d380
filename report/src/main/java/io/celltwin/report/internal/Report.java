package io.celltwin.report.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.features.internal.Split;
import io.celltwin.fitting.internal.FitPlots;
import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.target.Target;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.ml.internal.target.TrackerTarget;
import io.celltwin.report.internal.page.Page;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A study's {@code report.html}: the answer, then the reasons to trust it or not, then the data behind it. */
public final class Report {
    /**
     * What a model was made from and checked on.
     *
     * @param trainedOn the task's data in a few words
     * @param cells the model on each held-out measured cell
     * @param dataset absent when the study simulates nothing
     * @param plots of the twin's fit
     */
    public record Evidence(
            Task task,
            String trainedOn,
            List<CellEstimates> cells,
            Optional<Dataset> dataset,
            Optional<FitPlots> plots) {}

    private final Model model;
    private final Task task;
    private final List<Text> remarks = new ArrayList<>();
    private final List<Section> trust = new ArrayList<>();
    private final List<Section> data = new ArrayList<>();

    private Report(Model model, Evidence evidence) {
        this.model = model;
        this.task = evidence.task();
        // Errors that accumulate are shown over whole lives, and others against the truth.
        if (model.readout().accumulating().isPresent()) {
            addLives(evidence.cells());
        } else if (model.readout().tracking().isPresent()) {
            addTracker(evidence.cells());
        } else {
            trust.add(new PredictionsSection(model, task.data().test()).section());
        }
        trust.add(new ImportanceSection(
                        model, task.rows(Split.VALIDATION, model.head().names()))
                .section());
        evidence.dataset()
                .ifPresent(dataset -> addSimulation(dataset, evidence.plots().orElseThrow()));
    }

    public static Page of(String name, ModelSelection selection, Model model, Evidence evidence) {
        Report report = new Report(model, evidence);
        Catalogue catalogue = new Catalogue(selection);
        List<Section> sections = new ArrayList<>();
        sections.add(new AnswerSection(selection, model, catalogue, report.remarks).section());
        sections.add(new FrontsSection(selection, catalogue).section());
        sections.add(new CostSection(selection, catalogue).section());
        sections.addAll(report.trust);
        selection.comparisons().forEach(each -> sections.add(new ComparisonSection(each).section()));
        sections.addAll(report.data);
        sections.add(new CandidatesSection(selection, catalogue).section());
        String models = Numbers.count(selection.exploration().candidates().size(), "model");
        return new Page(
                name,
                models + " trained on " + evidence.trainedOn() + " · seed "
                        + model.origin().seed(),
                sections);
    }

    private void addLives(List<CellEstimates> cells) {
        List<Series> train = task.data().train();
        Target.Predictor constant =
                Objects.requireNonNull(task.target().baselines(train).get("constant"));
        List<EstimatedLife> test = task.data().test().stream()
                .map(life -> new EstimatedLife(life, life.estimates(model), constant.apply(life)))
                .toList();
        RealCellsSection realCells = new RealCellsSection(cells);
        remarks.add(Text.plain(Numbers.format(
                "It subtracts each window's fade from a running total. Drift is how far that total is from the truth at the"
                        + " end of a run, and a point is 1 %% of SOH. It learnt from lives of up to %s, with SOH from %.2f down to"
                        + " %.2f, and knows nothing of older cells.",
                Durations.text(train.stream().mapToInt(Series::size).max().orElseThrow()
                        * model.extractor().windowS()),
                train.stream().mapToDouble(Series::start).max().orElseThrow(),
                Splits.examples(train).mapToDouble(Example::truth).min().orElseThrow())));
        model.correction().flatMap(SohCorrection::remark).map(Text::plain).ifPresent(remarks::add);
        remarks.addAll(realCells.verdict());
        trust.add(realCells.section());
        trust.add(new LivesSection(model, test).section());
        trust.add(new BreakdownSection(model, test).section());
    }

    private void addTracker(List<CellEstimates> cells) {
        RealCellsSection realCells = new RealCellsSection(cells);
        remarks.add(
                Text.plain(
                        "It predicts the fade between readings of capacity, and corrects the SOH with each. A point is 1 % of"
                                + " SOH. The simulated cells differ from the twin far more than cells of one type usually do, and show only one piece a day."));
        remarks.addAll(realCells.verdict());
        trust.add(realCells.section());
        List<CellEstimates> lives = task.data().test().stream()
                .filter(life -> life.size() > 0)
                .map(life -> TrackerTarget.follow(model, life))
                .sorted(Comparator.comparingDouble(life -> life.score().mae()))
                .toList();
        trust.add(Section.of(
                "SOH over life",
                Text.plain("The best, the median and the worst of " + Numbers.count(lives.size(), "simulated test cell")
                        + "."),
                RealCellsSection.chart(lives.get(0)),
                RealCellsSection.chart(lives.get(lives.size() / 2)),
                RealCellsSection.chart(lives.get(lives.size() - 1))));
    }

    private void addSimulation(Dataset dataset, FitPlots plots) {
        Cell cell = dataset.spec().cell();
        if (task.target().estimand().column().equals(Labels.ESTIMATED_SOH)) {
            remarks.addAll(new FitSummary(cell).agingCaveat());
        }
        dataset.extrapolations().forEach(each -> remarks.add(Text.warning(each)));
        DesignSection design = new DesignSection(dataset);
        data.add(design.section());
        data.add(new TracesSection(dataset.spec(), dataset.runs()).section());
        DoubleSummaryStatistics metDegC = design.temperaturesDegC(Split.TEST);
        data.add(new TwinSection(CellCharts.between(cell, metDegC.getMin(), metDegC.getMax()), plots).section());
    }
}
