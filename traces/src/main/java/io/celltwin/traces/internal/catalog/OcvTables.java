package io.celltwin.traces.internal.catalog;

import io.celltwin.traces.internal.CellLog.OcvTable;
import io.celltwin.traces.internal.layout.SheetColumn;
import io.celltwin.traces.internal.table.Header;
import io.celltwin.traces.internal.table.Rows;
import io.celltwin.traces.internal.table.Sheet;
import io.celltwin.traces.internal.table.Unit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads tables of open-circuit voltage over SOC, which characterisation sets hold beside their time series. */
final class OcvTables {
    private static final String SOC = "(ref)?soc(percent|pct|1)?|stateofcharge";
    private static final String OCV = "(mean|avg)?ocv|opencircuitvoltage";
    private static final int MAX_POINTS = 100_000;

    /** PyBaMM's tables run a little past 1, and are still fractions. */
    private static final double LEAST_PERCENT = 2;

    /** A temperature in a name: "T25", "25degC" or "-10degC". */
    private static final Pattern TEMPERATURE =
            Pattern.compile("(?<![A-Za-z\\d])(?:T(\\d{1,2})(?![A-Za-z\\d])|(-?\\d{1,2})degC)");

    private OcvTables() {}

    static Optional<OcvTable> read(String name, Sheet sheet) {
        return Header.find(
                        sheet,
                        names -> field(names, SOC).isPresent()
                                && field(names, OCV).isPresent())
                .flatMap(header -> read(name, sheet, header));
    }

    private static Optional<OcvTable> read(String name, Sheet sheet, Header header) {
        SheetColumn soc = field(header.names(), SOC).orElseThrow();
        SheetColumn ocv = field(header.names(), OCV).orElseThrow();
        Unit unit = Objects.requireNonNullElse(ocv.label().unit(), Unit.VOLT);
        NavigableMap<Double, Double> points = new TreeMap<>();
        try (Rows rows = header.rowsOf(sheet)) {
            while (rows.next()) {
                boolean filled = !Double.isNaN(rows.number(soc.index()) + rows.number(ocv.index()));
                // One SOC twice makes it a table over something else as well.
                if (points.size() > MAX_POINTS
                        || (filled
                                && points.put(rows.number(soc.index()), unit.toBase(rows.number(ocv.index())))
                                        != null)) {
                    return Optional.empty();
                }
            }
        }
        if (points.size() < 2) {
            return Optional.empty();
        }
        double full = points.lastKey() > LEAST_PERCENT ? 100 : 1;
        return Optional.of(new OcvTable(
                name,
                temperatureDegC(name),
                points.keySet().stream().mapToDouble(value -> value / full).toArray(),
                points.values().stream().mapToDouble(Double::doubleValue).toArray()));
    }

    private static Optional<SheetColumn> field(List<String> names, String stems) {
        return SheetColumn.of(names).stream()
                .filter(field -> field.label().stem().matches(stems)
                        || field.label().key().matches(stems))
                .findFirst();
    }

    private static double temperatureDegC(String name) {
        Matcher matcher = TEMPERATURE.matcher(name);
        return matcher.find() ? Double.parseDouble(matcher.group(matcher.group(1) == null ? 2 : 1)) : Double.NaN;
    }
}
