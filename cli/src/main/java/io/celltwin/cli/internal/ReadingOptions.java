package io.celltwin.cli.internal;

import io.celltwin.study.ReadingRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of every command that reads measured files. */
final class ReadingOptions {
    @Option(
            names = "--select",
            order = 80,
            paramLabel = "NAME",
            description = "Read only this cell or record, as 'inspect' lists them. May be repeated, and may hold *.")
    private List<String> select = new ArrayList<>();

    @Option(
            names = "--column",
            order = 81,
            paramLabel = "QUANTITY=NAME",
            description = "The column, by name or number, of time, current, voltage, temperature, ambient or counter;"
                    + " 'none' leaves it out.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--unit",
            order = 82,
            paramLabel = "QUANTITY=UNIT",
            description = "The unit of such a column, as in current=mA or time=min.")
    private Map<String, String> units = new LinkedHashMap<>();

    @Option(
            names = "--sign",
            order = 83,
            paramLabel = "SIGN",
            description = "The file's current is charge-positive or discharge-positive (default: auto).")
    private String sign = "auto";

    @Option(
            names = "--dates",
            order = 84,
            paramLabel = "ORDER",
            description = "The file's dates are day-first or month-first (default: auto).")
    private String dates = "auto";

    <R extends ReadingRequest<R>> R applyTo(R request) {
        columns.forEach(request::column);
        units.forEach(request::unit);
        return request.select(select.toArray(String[]::new)).sign(sign).dates(dates);
    }
}
