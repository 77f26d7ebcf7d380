package io.celltwin.study;

import io.celltwin.study.ResultJson.Digits;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.ResultJson.Inline;
import io.celltwin.traces.internal.inspect.Inspection;
import io.celltwin.traces.internal.inspect.Totals;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A request to say what a measured file or folder holds and how it is read, as {@code celltwin inspect} does. */
public final class Inspect extends ReadingRequest<Inspect> {
    /**
     * What a file or folder holds: the names of its cells, its records, and whether any of those has a temperature.
     *
     * @param format such as "arbin"; "mixed" if the records differ, and "ocv-table" if there are none
     * @param rows of the records, or where there are none, of the tables
     * @param sums over the records, without the time between them
     * @param warnings what was inferred or repaired
     * @param columns how the columns of all records were read
     */
    public record Result(
            String format,
            long rows,
            @Inline Sums sums,
            boolean hasTemperature,
            List<String> warnings,
            List<String> cells,
            List<TimeSeries> records,
            List<OcvPoints> ocvTables,
            @Hidden List<ReadColumn> columns) {}

    /**
     * One record, under the name by which it is selected. Its format has an id, such as "arbin", and a title for
     * people. {@code rows} counts faulty data rows too, the capacity is the one that the file states, if any, and
     * {@code columns} names the column of each quantity.
     */
    public record TimeSeries(
            String name,
            String cell,
            String format,
            @Hidden String formatTitle,
            long rows,
            @Inline Sums sums,
            @Digits(12) OptionalDouble capacityAh,
            Map<String, String> columns,
            List<Cycle> cycles) {}

    /** One cycle, under the file's own number if it has one. */
    public record Cycle(long cycle, @Inline Sums sums) {}

    /**
     * What happened over a span of time, whose duration includes the {@code gaps} at which the log breaks off. Charge
     * goes into the cell and discharge out of it. The voltages are not finite if none was measured.
     */
    public record Sums(
            @Digits(12) double durationS,
            @Digits(12) double minVoltageV,
            @Digits(12) double maxVoltageV,
            @Digits(12) double chargeAh,
            @Digits(12) double dischargeAh,
            long gaps) {}

    /** A table of open-circuit voltage over SOC, under the name by which it is selected. */
    public record OcvPoints(String name, int rows) {}

    /** The quantity for which a file's column was taken, and as its {@code reading}, the unit and sign. */
    public record ReadColumn(String quantity, String name, String reading) {}

    private final Path source;

    Inspect(RequestContext context, Path source) {
        super(context);
        this.source = source;
    }

    /** Reads the files, in one pass and little memory. */
    public Result run() {
        Inspection found = Inspection.of(source, readOptions());
        List<OcvPoints> tables = found.ocvTables().stream()
                .map(table -> new OcvPoints(table.name(), table.soc().length))
                .toList();
        List<ReadColumn> columns = found.records().stream()
                .flatMap(part -> part.columns().stream())
                .map(use -> new ReadColumn(use.quantity(), use.column(), use.reading()))
                .distinct()
                .toList();
        List<TimeSeries> records = found.records().stream().map(Inspect::series).toList();
        return new Result(
                found.formatId(),
                found.rows(),
                sums(found.totals()),
                found.hasTemperature(),
                found.warnings(),
                found.cells(),
                records,
                tables,
                columns);
    }

    private static TimeSeries series(Inspection.Part part) {
        Map<String, String> columns = new LinkedHashMap<>();
        part.columns().forEach(use -> columns.put(use.quantity(), use.column()));
        double capacityAh = part.origin().capacityAh();
        return new TimeSeries(
                part.origin().name(),
                part.origin().cell(),
                part.format().id(),
                part.format().title(),
                part.rows(),
                sums(part.totals()),
                Double.isNaN(capacityAh) ? OptionalDouble.empty() : OptionalDouble.of(capacityAh),
                Collections.unmodifiableMap(columns),
                part.cycles().stream()
                        .map(cycle -> new Cycle(cycle.number(), sums(cycle.totals())))
                        .toList());
    }

    private static Sums sums(Totals totals) {
        return new Sums(
                totals.durationS(),
                totals.minVoltageV(),
                totals.maxVoltageV(),
                totals.chargeAh(),
                totals.dischargeAh(),
                totals.gaps());
    }
}
