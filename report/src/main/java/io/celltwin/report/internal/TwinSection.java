package io.celltwin.report.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.fitting.internal.FitPlots;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/**
 * The cell behind the synthetic data, and how well it matches the measurements that it was fitted to.
 *
 * @param plots empty unless the study itself fitted the cell
 */
record TwinSection(CellCharts charts, FitPlots plots) {
    private static final int MAX_CONDITIONS = 3;

    Section section() {
        Cell cell = charts.cell();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.plain(cell.name() + ", " + Words.amount(cell.capacityAh(), "Ah") + ". "
                + cell.about().description()));
        blocks.addAll(new FitSummary(cell).blocks());
        if (!plots.records().isEmpty()) {
            blocks.add(
                    Text.plain("The median of " + Numbers.count(plots.records().size(), "measured record")
                            + ", and the twin driven by its current:"));
            blocks.addAll(FitCharts.of(FitCharts.spread(plots.records(), 1).get(0)));
        }
        if (!plots.fades().isEmpty()) {
            blocks.add(Text.plain("Measured aging beside the fitted law:"));
            plots.fades().stream()
                    .limit(MAX_CONDITIONS)
                    .map(FitCharts::capacity)
                    .forEach(blocks::add);
            blocks.add(FitCharts.residuals(plots.fades()));
        }
        blocks.add(Text.plain("Its parameters, over the temperatures of the test runs:"));
        blocks.addAll(charts.circuit().subList(0, 2));
        blocks.addAll(charts.aging());
        blocks.add(Text.plain(cell.about().credit()));
        return new Section("The twin", blocks);
    }
}
