package io.celltwin.datagen.internal.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunEnd;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** The table of runs: what each drew and how it ended. */
final class RunTable {
    private static final Pattern UNIT = Pattern.compile("_((?:degC|Ah|A|V|W|K|J|C|ohm|s)(?:_per_\\w+)?)(?:\\.|$)");

    private RunTable() {}

    static List<DatasetColumn> fields(DatasetSpec spec) {
        List<DatasetColumn> fields = new ArrayList<>(List.of(
                new DatasetColumn(Column.int32("run"), "", "The run's number, from 0"),
                new DatasetColumn(Column.text("split"), "", "train, validation or test"),
                new DatasetColumn(Column.int32("profile"), "", "The place of its profile in design.profiles, from 0"),
                new DatasetColumn(Column.text("kind"), "", "The kind of that profile")));
        spec.drawnColumns().forEach(column -> fields.add(drawn(column)));
        fields.addAll(List.of(
                new DatasetColumn(Column.text("end"), "", "Why the run ended"),
                new DatasetColumn(Column.float64("end_s"), "s", "When it ended"),
                new DatasetColumn(Column.int64("samples"), "", "How many samples were simulated"),
                new DatasetColumn(Column.int32("windows"), "", "How many whole windows they made"),
                new DatasetColumn(Column.float64("end_capacity_soh"), "1", "True capacity SOH at the end"),
                new DatasetColumn(Column.float64("end_resistance_soh"), "1", "True resistance SOH at the end"),
                new DatasetColumn(Column.text("error"), "", "Why the run failed, if it did")));
        return fields;
    }

    static void append(DatasetSpec spec, RunPlan plan, RunRecord outcome, TableWriter table) {
        table.add(plan.index()).add(Names.of(plan.split()));
        table.add(plan.point().profile()).add(plan.kind());
        for (Column column : spec.drawnColumns()) {
            if (column.type() == Column.Type.TEXT) {
                Object value = plan.values().getOrDefault(column.name(), "");
                table.add(value instanceof Double number ? Numbers.text(number, 15) : value.toString());
            } else {
                table.add(plan.number(column.name()));
            }
        }
        RunEnd ending = outcome.ending();
        table.add(ending.reason()).add(ending.samples() * spec.periodS()).add(ending.samples());
        table.add(outcome.windows()).add(ending.capacitySoh()).add(ending.resistanceSoh());
        table.add(outcome.error()).endRow();
    }

    /** The caller has checked the file against the manifest's checksum. */
    static List<RunRecord> read(Path file, IntFunction<String> traceSha256) {
        try (CSVParser rows = CSVParser.parse(
                file, UTF_8, CSVFormat.RFC4180.builder().setHeader().get())) {
            return rows.stream()
                    .map(row -> new RunRecord(
                            new RunEnd(
                                    row.get("end"),
                                    Long.parseLong(row.get("samples")),
                                    number(row.get("end_capacity_soh")),
                                    number(row.get("end_resistance_soh"))),
                            Integer.parseInt(row.get("windows")),
                            row.get("error"),
                            traceSha256.apply(Integer.parseInt(row.get("run")))))
                    .toList();
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw Manifest.damaged(file, "this is not a table of runs");
        }
    }

    private static double number(String field) {
        return field.isEmpty() ? Double.NaN : Double.parseDouble(field);
    }

    /** Keys carry their unit in their name. */
    private static DatasetColumn drawn(Column column) {
        if (column.name().endsWith("_factor")) {
            return new DatasetColumn(column, "1", "This cell's value over the typical cell's");
        }
        Matcher unit = UNIT.matcher(column.name());
        return new DatasetColumn(
                column, unit.find() ? unit.group(1).replace("_per_", "/") : "", "The value that the run drew");
    }
}
