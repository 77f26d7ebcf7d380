package io.celltwin.traces.internal.inspect;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.inspect.Inspection.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An inspection for people. */
public final class InspectionText {
    /** A longer list shows only its two ends. */
    private static final int MAX_LISTED = 60;

    private static final int LISTED_AT_EACH_END = 8;

    private final StringBuilder text = new StringBuilder();

    private InspectionText() {}

    public static String of(String source, Inspection inspection) {
        InspectionText page = new InspectionText();
        List<Part> records = inspection.records();
        page.summary(source, inspection);
        page.section(
                "Columns",
                records.stream()
                        .flatMap(part -> part.columns().stream())
                        .distinct()
                        .map(use -> List.of(use.quantity(), use.column(), use.reading()))
                        .toList());
        if (inspection.cells().size() > 1 && inspection.cells().size() < records.size()) {
            page.totals("Cells", inspection.cells(), cell -> cell, cell -> ofCell(records, cell));
        }
        if (records.size() == 1) {
            page.totals(
                    "Cycles",
                    records.get(0).cycles(),
                    cycle -> Long.toString(cycle.number()),
                    Inspection.Cycle::totals);
        } else if (records.size() > 1) {
            page.totals("Records", records, part -> part.origin().name(), Part::totals);
        }
        page.section(
                "OCV tables",
                inspection.ocvTables().stream()
                        .map(table -> List.of(table.name(), Numbers.count(table.soc().length, "point")))
                        .toList());
        page.section("Warnings", inspection.warnings().stream().map(List::of).toList());
        return page.text.toString();
    }

    private void summary(String source, Inspection inspection) {
        Totals totals = inspection.totals();
        String formats = inspection.records().stream()
                .map(part -> part.format().title())
                .distinct()
                .collect(Collectors.joining("; "));
        section(
                source,
                List.of(
                        List.of("format", formats.isEmpty() ? "a table of OCV over SOC" : formats),
                        List.of("rows", Numbers.format("%,d", inspection.rows())),
                        List.of("duration", Durations.text(totals.durationS())),
                        List.of("voltage", voltages(totals)),
                        List.of("charge", Numbers.text(totals.chargeAh(), 5) + " Ah"),
                        List.of("discharge", Numbers.text(totals.dischargeAh(), 5) + " Ah"),
                        List.of("temperature", inspection.hasTemperature() ? "yes" : "no")));
    }

    private <T> void totals(String title, List<T> items, Function<T, String> name, Function<T, Totals> totals) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "duration", "charge", "discharge", "voltage"));
        int hidden = items.size() > MAX_LISTED ? items.size() - 2 * LISTED_AT_EACH_END : 0;
        for (int index = 0; index < items.size(); index++) {
            if (index == LISTED_AT_EACH_END && hidden > 0) {
                rows.add(List.of("... " + hidden + " more, which --json lists"));
            } else if (index < LISTED_AT_EACH_END || index >= LISTED_AT_EACH_END + hidden) {
                Totals own = totals.apply(items.get(index));
                rows.add(List.of(
                        name.apply(items.get(index)),
                        Durations.text(own.durationS()),
                        Numbers.text(own.chargeAh(), 4) + " Ah",
                        Numbers.text(own.dischargeAh(), 4) + " Ah",
                        voltages(own)));
            }
        }
        section(title + " (" + items.size() + ")", rows);
    }

    /** A title over aligned rows. A row's last cell takes no part in the alignment, so a long remark may stand there. */
    private void section(String title, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .filter(row -> column < row.size() - 1)
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        text.append(text.isEmpty() ? "" : "\n").append(title).append('\n');
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column).replaceAll("\\p{Cc}", " ");
                line.append("  ").append(cell).append(" ".repeat(Math.max(0, widths[column] - cell.length())));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    private static Totals ofCell(List<Part> records, String cell) {
        Totals totals = new Totals();
        records.stream().filter(part -> part.origin().cell().equals(cell)).forEach(part -> totals.add(part.totals()));
        return totals;
    }

    private static String voltages(Totals totals) {
        return Double.isFinite(totals.minVoltageV())
                ? Numbers.format("%.3f to %.3f V", totals.minVoltageV(), totals.maxVoltageV())
                : "none";
    }
}
