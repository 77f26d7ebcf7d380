package io.celltwin.datagen.internal;

import io.celltwin.features.internal.RunWindows;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One run's windows in memory. */
public final class Run {
    private final DatasetSpec spec;
    private final RunPlan plan;
    private final List<LabelledWindow> rows;

    public Run(DatasetSpec spec, RunPlan plan, List<LabelledWindow> rows) {
        this.spec = spec;
        this.plan = plan;
        this.rows = List.copyOf(rows);
    }

    public RunPlan plan() {
        return plan;
    }

    /** The windows, labelled as the study asks. */
    public RunWindows windows() {
        return windows(spec.label());
    }

    /** The same windows under another label. The filter's exists only if the study runs the filter. */
    public RunWindows windows(SohLabel label) {
        if (!spec.states().contains(label.state())) {
            throw new IllegalArgumentException("The filter did not run");
        }
        int state = label.state().index();
        return new RunWindows(
                rows.stream().map(LabelledWindow::features).toArray(int[][]::new),
                IntStream.range(0, rows.size()).mapToDouble(spec::windowStartS).toArray(),
                IntStream.rangeClosed(1, rows.size())
                        .mapToDouble(spec::windowStartS)
                        .toArray(),
                column(row -> row.start()[state]),
                column(row -> row.fall()[state]));
    }

    private double[] column(ToDoubleFunction<LabelledWindow> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
