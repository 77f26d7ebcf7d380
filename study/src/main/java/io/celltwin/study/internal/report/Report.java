package io.celltwin.study.internal.report;

import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.features.internal.Split;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.sequence.Estimator;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.Lives;
import io.celltwin.study.internal.DeltaSohProblem;
import io.celltwin.study.internal.SequenceProblem;
import io.celltwin.study.internal.Simulated;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.study.internal.StudyTwin;
import io.celltwin.study.internal.TableProblem;
import io.celltwin.study.internal.report.analysis.Estimates;
import io.celltwin.study.internal.report.analysis.FollowedLife;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.Page;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;

/** A study's {@code report.html}: the answer, then the reasons to trust it or not, then the data behind it. */
public final class Report {
    private final StudyOutcome outcome;
    private final Model model;
    private final Catalogue catalogue;
    private final List<Text> remarks = new ArrayList<>();
    private final List<Section> trust = new ArrayList<>();
    private final List<Section> data = new ArrayList<>();

    private Report(StudyOutcome outcome) {
        this.outcome = outcome;
        this.model = outcome.model();
        this.catalogue = new Catalogue(outcome);
    }

    public static Page of(StudyOutcome outcome) {
        return new Report(outcome).page();
    }

    private Page page() {
        if (outcome.problem() instanceof DeltaSohProblem problem) {
            addLives(problem);
        } else if (outcome.problem() instanceof TableProblem table) {
            addTable(table);
        } else if (outcome.problem() instanceof SequenceProblem sequences) {
            addSequences(sequences);
        }
        List<Section> sections = new ArrayList<>();
        sections.add(new AnswerSection(outcome, catalogue, remarks).section());
        sections.add(new FrontsSection(outcome, catalogue).section());
        sections.add(new CostSection(outcome, catalogue).section());
        sections.addAll(trust);
        outcome.comparisons().forEach(each -> sections.add(new ComparisonSection(each).section()));
        sections.addAll(data);
        sections.add(new CandidatesSection(outcome, catalogue).section());
        String subtitle = Numbers.count(outcome.exploration().candidates().size(), "model") + " trained on "
                + outcome.problem().describe(model) + " · seed "
                + outcome.study().seed();
        return new Page(outcome.study().name(), subtitle, sections);
    }

    private void addLives(DeltaSohProblem problem) {
        Simulated dataset = problem.dataset(model);
        Input.Statistics input = dataset.input();
        Lives lives = problem.lives(model);
        double constantLoss =
                Arrays.stream(Lives.losses(lives.train())).average().orElseThrow();
        List<FollowedLife> test = FollowedLife.of(lives.test(), model, constantLoss);
        List<FollowedLife> validation = FollowedLife.of(lives.validation(), model, constantLoss);
        RealCellsSection realCells = new RealCellsSection(model, problem.heldOut(model));

        remarks.add(reach(lives.train(), input));
        DeltaSohProblem.blendRemark(model).map(Text::plain).ifPresent(remarks::add);
        remarks.addAll(realCells.verdict());
        trust.add(realCells.section());
        trust.add(new LivesSection(model, input.windowS(), test).section());
        trust.add(new BreakdownSection(input, test).section());
        trust.add(new ImportanceSection(
                        model,
                        FollowedLife.rows(validation, model.head().names()),
                        Scaled.lossRate(input.windowS()),
                        Scaled.LOSS_RATE_UNIT)
                .section());
        data.add(new DesignSection(input, dataset.lives()).section());
        data.add(new TracesSection(dataset.spec(), dataset.runs()).section());
        DoubleSummaryStatistics met = test.stream()
                .flatMapToDouble(each -> Arrays.stream(each.feature(WindowFeature.TEMPERATURE_MEAN, input.counts())))
                .summaryStatistics();
        StudyTwin twin = Objects.requireNonNull(outcome.twin());
        remarks.addAll(new FitSummary(twin.cell()).agingCaveat());
        addTwin(twin, met);
    }

    /** The scores say nothing of a cell that is older than any that the model has seen. */
    private static Text reach(List<Life> train, Input.Statistics input) {
        DoubleSummaryStatistics soh =
                train.stream().map(Life::soh).flatMapToDouble(Arrays::stream).summaryStatistics();
        int longest = train.stream().mapToInt(Life::windows).max().orElseThrow();
        return Text.plain(Numbers.format(
                "It learnt from lives of up to %s, with SOH from %.2f down to %.2f, and knows nothing of older cells.",
                Durations.text(longest * input.windowS()), soh.getMax(), soh.getMin()));
    }

    private void addSequences(SequenceProblem problem) {
        Target target = model.target();
        Axis quantity = switch (target) {
            case CAPACITY -> Axis.of("Capacity", "Ah");
            case TEMPERATURE -> Axis.of("Next temperature", "°C");
            default -> Axis.of(Words.label(target.key()), "%");
        };
        List<Estimates> test = Estimates.ofCells(
                problem.data().test(),
                problem.task().estimate(model, Arithmetic.INTEGER),
                Estimator.errorScale(target));
        trust.add(new PredictionsSection(test, CommonAxes.TIME, quantity, target.errorUnit()).section());
        StudyTwin twin = outcome.twin();
        if (twin != null) {
            addTwin(twin, problem.testTemperaturesDegC());
        }
    }

    private void addTwin(StudyTwin twin, DoubleSummaryStatistics metDegC) {
        Dataset.extrapolations(outcome.results().dataset(), twin.cell())
                .forEach(each -> remarks.add(Text.warning(each)));
        CellCharts charts = CellCharts.between(twin.cell(), metDegC.getMin(), metDegC.getMax());
        data.add(new TwinSection(charts, twin.plots()).section());
    }

    private void addTable(TableProblem table) {
        Estimates test =
                Estimates.ofRows("Row by row", model.head(), table.task().rows().apply(Split.TEST));
        double offset = ((Input.Columns) model.input()).labelOffset();
        String label = table.label() + (offset == 0 ? "" : " less " + Numbers.text(offset, 15));
        trust.add(new PredictionsSection(List.of(test), Axis.of("Test row", ""), Axis.of(label, ""), "").section());
        trust.add(new ImportanceSection(model, table.task().rows().apply(Split.VALIDATION), 1, "").section());
    }
}
