package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.cell.internal.pybamm.PybammExport;
import io.celltwin.cell.internal.pybamm.PybammImport;
import io.celltwin.mcu.internal.target.Chip;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.onnx.OnnxExport;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.ResultJson.Inline;
import io.celltwin.study.internal.Starter;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Product;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * The way in to every stage. Each method begins a request, whose own methods add options and then run it:
 *
 * <pre>{@code
 * Celltwin celltwin = new Celltwin();
 * celltwin.fit(Path.of("hppc.csv"), Path.of("drive.csv")).run(Path.of("cell.yaml"));
 * Study.Result best = celltwin.study(Path.of("study.yaml")).set("design.runs", "200").explore(Path.of("out"));
 * celltwin.export(best.model(), "cortex-m4").prefix("soh").run(Path.of("firmware"));
 * }</pre>
 *
 * <p>This class is immutable, and threads may share it. A request is for one thread.
 */
public final class Celltwin {
    /**
     * A study to start from.
     *
     * @param study its file
     * @param schemas the folder of JSON Schemas for an editor
     */
    public record StarterStudy(Path study, @Hidden Path schemas) {}

    /**
     * A built-in cell's file.
     *
     * @param yaml as it ships, with its comments
     * @param keys its content, as maps, lists and scalars
     */
    public record CellText(@Hidden String yaml, @Inline Map<String, Object> keys) {}

    /**
     * A cell that was made from PyBaMM's tables.
     *
     * @param cell the cell file
     * @param rcPairs how many its circuit has
     * @param notes what was assumed
     */
    public record ImportedCell(
            Path cell, int rcPairs, @Hidden List<String> notes) {}

    /**
     * A model as ONNX.
     *
     * @param out the folder
     * @param files within the folder
     * @param inputs the names of its features, in order
     */
    public record OnnxFiles(Path out, List<String> files, List<String> inputs) {}

    private final RequestContext context;

    /** Uses every core, and reports neither progress nor warnings. */
    public Celltwin() {
        this(Workers.silent(), UnaryOperator.identity());
    }

    private Celltwin(Workers workers, UnaryOperator<String> optionNames) {
        this.context = new RequestContext(workers, optionNames);
    }

    /** {@return the version of this release, such as "0.1.0"} */
    public static String version() {
        return Product.VERSION;
    }

    /** {@return the names of the targets that {@link #export} takes} */
    public static List<String> targets() {
        return Chips.ALL.stream().map(Chip::key).toList();
    }

    /**
     * Limits the threads that a stage uses. Results do not depend on their number.
     *
     * @param threads one or more
     * @return a copy with that limit
     */
    public Celltwin withThreads(int threads) {
        Range.of(1, 4096).check(threads, context.place("threads"));
        return new Celltwin(new Workers(threads, context.progress()), context.optionNames());
    }

    /**
     * Names who hears of progress and warnings.
     *
     * @param progress is called from any thread
     * @return a copy that tells it
     */
    public Celltwin withProgress(Progress progress) {
        Workers workers = new Workers(context.workers().threads(), Objects.requireNonNull(progress));
        return new Celltwin(workers, context.optionNames());
    }

    /**
     * Names options in messages as a front end spells them.
     *
     * @param spelling from the name of a method or a parameter, such as "untilSoh", to "--until-soh" or the like
     * @return a copy that uses it
     */
    public Celltwin withOptionNames(UnaryOperator<String> spelling) {
        return new Celltwin(context.workers(), Objects.requireNonNull(spelling));
    }

    /**
     * Writes a commented study to start from. It never replaces a file.
     *
     * @param file the study file, or a folder that gets study.yaml
     * @return what was written
     */
    public StarterStudy init(Path file) {
        Path study = Starter.write(file);
        return new StarterStudy(study, study.resolveSibling(Starter.SCHEMA_FOLDER));
    }

    /** {@return the built-in cells} */
    public List<CellSummary> cells() {
        return Cells.BUILT_IN.stream()
                .map(name -> CellSummary.of(name, Cells.builtIn(name)))
                .toList();
    }

    /**
     * {@return a built-in cell's file}
     *
     * @param name as {@link #cells} lists it
     */
    public CellText cell(String name) {
        return new CellText(Cells.text(name, context.place("name")), Ordered.copy(CellFile.plain(Cells.builtIn(name))));
    }

    /**
     * {@return a request to say what measurements hold}
     *
     * @param source a measured file, or a folder of them
     */
    public Inspect inspect(Path source) {
        return new Inspect(context, source);
    }

    /**
     * {@return a request to write measurements in the Battery Data Format}
     *
     * @param source one cell's file or folder
     */
    public Convert convert(Path source) {
        return new Convert(context, source);
    }

    /**
     * Begins to identify a cell.
     *
     * @param traces measured files or folders of one kind of cell; none to fit only aging, to check-ups
     * @return the request
     */
    public Fit fit(Path... traces) {
        return new Fit(context, List.of(traces));
    }

    /**
     * Begins a simulation of step sentences.
     *
     * @param cell a built-in cell's name, or a file's path
     * @param steps sentences such as "Discharge at 1C until 3.3 V"
     * @return the request
     */
    public Simulation simulate(String cell, String... steps) {
        return new Simulation(context, named(cell), List.of(steps), null, null);
    }

    /**
     * Begins a simulation of the cell in a file.
     *
     * @param cell a cell file
     * @param steps sentences such as "Discharge at 1C until 3.3 V"
     * @return the request
     */
    public Simulation simulate(Path cell, String... steps) {
        return new Simulation(context, CellSource.file(cell), List.of(steps), null, null);
    }

    /**
     * {@return a request to run a cell through a profile}
     *
     * @param cell a built-in cell's name, or a file's path
     * @param profile as a study has them: a YAML file's path, or written out as "{kind: hppc}"
     */
    public Simulation simulateProfile(String cell, String profile) {
        return new Simulation(context, named(cell), List.of(), profile, null);
    }

    /**
     * {@return a request to drive a cell with a measured current, open loop}
     *
     * @param cell a built-in cell's name, or a file's path
     * @param log a measured file or folder
     */
    public Simulation replay(String cell, Path log) {
        return new Simulation(context, named(cell), List.of(), null, log);
    }

    /**
     * {@return a request to run the Kalman filter}
     *
     * @param cell a built-in cell's name, or a file's path
     * @param log of one cell's current and voltage
     */
    public Estimation estimate(String cell, Path log) {
        return new Estimation(context, named(cell), log);
    }

    /**
     * Begins a study, which can generate its dataset, explore models, or run the whole way.
     *
     * @param file a study file
     * @return the request
     */
    public Study study(Path file) {
        return new Study(context.workers(), file);
    }

    /**
     * Begins to run a model over data.
     *
     * @param model a model file
     * @param data one cell's trace or folder; for a table's model, a table
     * @return the request
     */
    public Prediction predict(Path model, Path data) {
        return new Prediction(context, model, data);
    }

    /** {@return a request to score a model or an aging law} */
    public Evaluation evaluate() {
        return new Evaluation(context);
    }

    /**
     * Begins to write a model as integer C, or to measure that C.
     *
     * @param model a model file
     * @param target such as "host", "rv32imc" or "cortex-m4"
     * @return the request
     */
    public Export export(Path model, String target) {
        return new Export(context, model, target);
    }

    /**
     * Writes a float model as ONNX.
     *
     * @param model a model file
     * @param out a folder, which need not exist
     * @return what was written
     */
    public OnnxFiles exportOnnx(Path model, Path out) {
        Model loaded = ModelFile.read(model);
        return new OnnxFiles(
                out,
                List.copyOf(OnnxExport.write(loaded, out)),
                List.copyOf(loaded.head().names()));
    }

    /**
     * Makes a cell file of the tables of PyBaMM's Thevenin model.
     *
     * @param folder with *ocv.csv, *r0.csv, *r1.csv, *c1.csv and so on
     * @param capacityAh the cell's capacity
     * @param out the cell file to write
     * @return what was written
     */
    public ImportedCell importPybamm(Path folder, double capacityAh, Path out) {
        Range.of(1e-9, 1e6).check(capacityAh, context.place("capacityAh"));
        Cell cell = PybammImport.read(CellFile.nameFor(out), folder, capacityAh);
        Traces.claim(out, List.of(folder), ReadOptions.DEFAULT);
        AtomicFile.write(out, CellFile.text(cell));
        return new ImportedCell(
                out, cell.circuit().pairs().size(), List.copyOf(cell.about().notes()));
    }

    /**
     * Writes a cell's tables, and parameters.py, which loads them into PyBaMM.
     *
     * @param cell a built-in cell's name, or a file's path
     * @param out a folder, which need not exist
     * @return the files
     */
    public List<Path> exportPybamm(String cell, Path out) {
        return List.copyOf(PybammExport.write(named(cell).read(), out, context.progress()));
    }

    private CellSource named(String cell) {
        return CellSource.named(cell, context.place("cell"));
    }
}
