package io.celltwin.datagen.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.datagen.internal.design.Design;
import io.celltwin.datagen.internal.design.DesignPoint;
import io.celltwin.datagen.internal.design.Draw;
import io.celltwin.datagen.internal.sensors.Instrument;
import io.celltwin.datagen.internal.sensors.Sensors;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.Split;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.profiles.internal.LoadFiles;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.simulator.internal.engine.Samples;
import io.celltwin.simulator.internal.engine.Simulator;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Seeds;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.table.Column;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that decides a dataset, checked as far as it can be before the first run. A run follows from this and its index. */
public final class DatasetSpec {
    /** The format number of a dataset and of its recipe. */
    public static final int FORMAT = 1;

    private final LoadFiles files = new LoadFiles(Node::path);
    private final Cell cell;
    private final Settings settings;
    private final Design design;
    private final Sensors sensors;
    private final List<Column> drawnColumns;
    private final List<String> notes = new ArrayList<>();
    private final ObjectNode recipe;
    private final String fingerprint;

    private DatasetSpec(Node study, Cell cell, Function<Node, Path> locate, JsonNode countSize) {
        Map<String, Object> cellKeys = CellFile.plain(cell);
        // Every run reads the cell as the recipe holds it, wherever it came from.
        Node cellFile = Yaml.parse(Json.tree(cellKeys).toString(), "the cell");
        Node located = InputFiles.rename(
                study, name -> locate.apply(name).toAbsolutePath().toString());
        this.cell = cell;
        this.settings = Settings.read(study);
        this.design = new Design(located, cellFile, Sensors.varyingKeys(), settings.seed());
        List<Draw> extremes = design.extremes();
        List<Scenario> scenarios =
                extremes.stream().map(draw -> Scenario.of(draw, files)).toList();
        this.sensors = new Sensors(
                extremes.stream().map(Draw::sensors).toList(),
                channel -> Peaks.of(scenarios, channel),
                Double.isFinite(settings.until().timeS()) ? settings.until().timeS() : Durations.YEAR_S,
                channel -> countSize.path(channel.sizeKey()).asDouble());
        this.drawnColumns = columns(extremes);
        this.recipe = DatasetDefinition.write(located, cellKeys, settings, design, sensors.counts());
        this.fingerprint = new DatasetKeys(recipe).fingerprint();
        notes.addAll(files.warnings());
        int asked = study.get("design").integer("runs", 1, Integer.MAX_VALUE, design.runs());
        if (asked != design.runs()) {
            notes.add(
                    "The grid has " + Numbers.count(design.runs(), "run") + ", where design.runs says " + asked + ".");
        }
        boolean learnsFade = study.section("task").text("target", "delta-soh").equals("delta-soh");
        if (learnsFade && scenarios.stream().allMatch(run -> run.cell().aging() == null)) {
            notes.add("The cell has no aging law, so its true SOH never falls. " + Cell.AGING_REMEDY);
        }
    }

    /**
     * Reads the keys of a study that generate its dataset.
     *
     * @param locate finds a load or ambient file that the design names
     */
    public static DatasetSpec read(Node study, Cell cell, Function<Node, Path> locate) {
        return new DatasetSpec(study, cell, locate, Json.object());
    }

    /** Reads a {@link #recipe}, or a manifest. {@code place} names it in messages. */
    public static DatasetSpec ofRecipe(JsonNode recipe, String place) {
        Node study = DatasetDefinition.study(recipe, place);
        return new DatasetSpec(study, CellFile.read(study.get("cell")), Node::path, recipe.path("count_size"));
    }

    /** The study's keys, the cell and any input files: enough to make the dataset again anywhere. */
    public ObjectNode recipe() {
        return recipe.deepCopy();
    }

    /** A hash that is equal for two specs that generate the same dataset. */
    public String fingerprint() {
        return fingerprint;
    }

    /** What the user may not have meant. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The typical cell. */
    public Cell cell() {
        return cell;
    }

    public int seed() {
        return settings.seed();
    }

    public double periodS() {
        return settings.periodS();
    }

    public int windowSamples() {
        return settings.windowSamples();
    }

    public double windowStartS(int window) {
        return (double) window * windowSamples() * periodS();
    }

    /** {@link Long#MAX_VALUE} if no time ends the runs. */
    public long longestRunSamples() {
        return (long) Math.ceil(settings.until().timeS() / periodS());
    }

    public SohLabel label() {
        return settings.label();
    }

    /** The truth, and the estimates if the filter runs. */
    public List<StateVariable> states() {
        return settings.states();
    }

    public TraceOutput traces() {
        return settings.traces();
    }

    /** Whether the dataset has a table of events. */
    public boolean hasEvents() {
        return settings.events();
    }

    public EventColumns eventColumns() {
        return EventColumns.of(cell, states());
    }

    /** What computes the features of the runs' windows. */
    public WindowStatistics extractor() {
        return new WindowStatistics(periodS(), windowSamples(), counts());
    }

    public CountScale counts() {
        return sensors.counts();
    }

    public boolean dropsSamples() {
        return sensors.dropsSamples();
    }

    public Design.Method method() {
        return design.method();
    }

    public int runs() {
        return design.runs();
    }

    /** Every name under which some run has a {@link RunPlan#values value}. */
    public List<Column> drawnColumns() {
        return drawnColumns;
    }

    public Split split(int run) {
        return design.split(run);
    }

    /** A run of the design, or past its last one a further Sobol point for training. */
    public RunPlan plan(int run) {
        return plan(run, design.point(run));
    }

    /** A run at a point of the caller's choosing. */
    public RunPlan plan(int run, DesignPoint point) {
        return new RunPlan(run, design.split(run), point, design.draw(run, point));
    }

    public Run simulate(RunPlan plan) {
        List<LabelledWindow> windows = new ArrayList<>();
        stream(plan, Long.MAX_VALUE, windows::add, samples -> {});
        return new Run(plan, windows);
    }

    /** Simulates a run, or its first {@code maxSamples}, and hands on its windows and its samples as they come. */
    public RunEnd stream(
            RunPlan plan, long maxSamples, Consumer<LabelledWindow> windows, Consumer<SensedSamples> samples) {
        return stream(plan, Scenario.of(plan.draw(), files), maxSamples, windows, samples);
    }

    /** The same, with the run's events if the dataset has them. */
    public RunEnd stream(
            RunPlan plan,
            long maxSamples,
            Consumer<LabelledWindow> windows,
            Consumer<LabelledEvent> events,
            Consumer<SensedSamples> samples) {
        if (!hasEvents()) {
            return stream(plan, maxSamples, windows, samples);
        }
        Scenario scenario = Scenario.of(plan.draw(), files);
        EventLabeller labeller = new EventLabeller(settings, eventColumns(), scenario.cell(), counts(), events);
        RunEnd end = stream(plan, scenario, maxSamples, windows, samples.andThen(labeller::accept));
        labeller.finish();
        return end;
    }

    private RunEnd stream(
            RunPlan plan,
            Scenario scenario,
            long maxSamples,
            Consumer<LabelledWindow> windows,
            Consumer<SensedSamples> samples) {
        Instrument instrument =
                sensors.instrument(plan.draw().sensors(), Seeds.derive(seed(), "sensors", plan.index()));
        SensedRun run = new SensedRun(settings, scenario, instrument, windows, samples);
        Until end = settings.until();
        Until until = new Until(Math.min(end.timeS(), (double) maxSamples * periodS()), end.soh(), end.passes());
        return run.finish(play(plan, scenario, maxSamples == Long.MAX_VALUE ? end : until, run));
    }

    /** How many samples a run has, found without taking them. */
    public long samples(RunPlan plan) {
        RunResult outcome = play(plan, Scenario.of(plan.draw(), files), settings.until(), null);
        return (long) Math.ceil(outcome.durationS() / periodS());
    }

    private RunResult play(RunPlan plan, Scenario scenario, Until until, @Nullable Consumer<Samples> sink) {
        RunConditions conditions = scenario.conditions(periodS(), Seeds.derive(seed(), "load", plan.index()));
        return Simulator.run(scenario.cell(), scenario.profile(), conditions, until, sink, step -> {});
    }

    private static List<Column> columns(List<Draw> extremes) {
        Map<String, Boolean> numeric = new LinkedHashMap<>();
        for (Draw draw : extremes) {
            draw.values().forEach((name, value) -> numeric.merge(name, value instanceof Double, Boolean::logicalAnd));
        }
        return numeric.entrySet().stream()
                .map(name -> name.getValue() ? Column.float64(name.getKey()) : Column.text(name.getKey()))
                .toList();
    }

    /** A further cell of the design's population, drawn at random, with its ambient and its sensors. */
    public VirtualCell virtualCell(int index) {
        SplittableRandom random = new SplittableRandom(Seeds.derive(seed(), "virtual cell", index));
        DesignPoint first = design.point(0);
        RunPlan plan = plan(
                runs() + index,
                new DesignPoint(
                        first.profile(), random.doubles(first.unit().length).toArray()));
        Scenario scenario = Scenario.of(plan.draw(), files);
        return new VirtualCell(scenario.cell(), scenario.ambient(), plan.draw().sensors(), random);
    }
}
