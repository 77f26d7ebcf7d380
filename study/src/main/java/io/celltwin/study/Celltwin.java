package io.celltwin.study;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Product;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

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
    private final Workers workers;

    /** Uses every core, and reports neither progress nor warnings. */
    public Celltwin() {
        this(Workers.silent());
    }

    private Celltwin(Workers workers) {
        this.workers = workers;
    }

    /** {@return the version of this release, such as "0.1.0"} */
    public static String version() {
        return Product.VERSION;
    }

    /**
     * Limits the threads that a stage uses. Results do not depend on their number.
     *
     * @param threads one or more
     * @return a copy with that limit
     */
    public Celltwin withThreads(int threads) {
        Range.of(1, 4096).check(threads, "threads");
        return new Celltwin(new Workers(threads, workers.progress()));
    }

    /**
     * Names who hears of progress and warnings.
     *
     * @param progress is called from any thread
     * @return a copy that tells it
     */
    public Celltwin withProgress(Progress progress) {
        return new Celltwin(new Workers(workers.threads(), Objects.requireNonNull(progress)));
    }

    /**
     * Begins to identify a cell.
     *
     * @param traces measured files or folders of one kind of cell; none to fit only aging, to check-ups
     * @return the request
     */
    public Fit fit(Path... traces) {
        return new Fit(workers, List.of(traces));
    }

    /**
     * Begins a simulation of a built-in cell.
     *
     * @param cell a name that {@code celltwin cells} lists
     * @param steps sentences such as "Discharge at 1C until 3.3 V"
     * @return the request
     */
    public Simulation simulate(String cell, String... steps) {
        return new Simulation(workers, CellSource.builtIn(cell), List.of(steps));
    }

    /**
     * Begins a simulation of the cell in a file.
     *
     * @param cell a cell file
     * @param steps sentences such as "Discharge at 1C until 3.3 V"
     * @return the request
     */
    public Simulation simulate(Path cell, String... steps) {
        return new Simulation(workers, CellSource.file(cell), List.of(steps));
    }

    /**
     * Begins a study, which can generate its dataset, explore models, or run the whole way.
     *
     * @param file a study file
     * @return the request
     */
    public Study study(Path file) {
        return new Study(workers, file);
    }

    /**
     * Begins to run a model over data.
     *
     * @param model a model file
     * @param data one cell's trace or folder; for a table's model, a table
     * @return the request
     */
    public Prediction predict(Path model, Path data) {
        return new Prediction(workers, model, data);
    }

    /**
     * Begins to write a model as integer C.
     *
     * @param model a model file
     * @param target such as "host", "rv32imc" or "cortex-m4"
     * @return the request
     */
    public Export export(Path model, String target) {
        return new Export(model, target);
    }
}
