package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;

/** What a user must know before believing a replay's errors. It watches the rows. */
public final class ReplayWarnings implements Consumer<Replay.Row> {
    /** An SOC further than this beyond empty or full is more than the error of a good twin. */
    private static final double SOC_SLACK = 0.03;

    private final DoubleSummaryStatistics socs = new DoubleSummaryStatistics();
    private final List<Trace> underLoad;

    public ReplayWarnings(Cell cell, Replay.Settings settings, List<Trace> records) {
        underLoad = records.stream()
                .filter(record -> settings.soc().isEmpty() && Replay.startsUnderLoad(cell, record))
                .toList();
    }

    @Override
    public void accept(Replay.Row row) {
        socs.accept(row.soc());
    }

    public long rows() {
        return socs.getCount();
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!underLoad.isEmpty()) {
            Trace first = underLoad.get(0);
            lines.add(
                    first.name() + (underLoad.size() > 1 ? " (and " + (underLoad.size() - 1) + " more)" : "")
                            + " starts under a load of " + Numbers.text(first.currentA()[0], 3)
                            + " A, so the SOC that was taken from its first voltage may be well off. Give --soc if you know it.");
        }
        if (socs.getMin() < -SOC_SLACK || socs.getMax() > 1 + SOC_SLACK) {
            lines.add(Numbers.format(
                    "The twin's SOC runs from %.2f to %.2f, and its tables end at 0 and 1. Check the cell, --soc and the"
                            + " sign of the current.",
                    socs.getMin(), socs.getMax()));
        }
        return lines;
    }
}
