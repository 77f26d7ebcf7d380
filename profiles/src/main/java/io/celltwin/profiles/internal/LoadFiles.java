package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.Traces;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Finds the files that profiles and ambients name, and reads each once however many runs use it. */
public final class LoadFiles {
    /** A current or a power over time. */
    record Load(Control control, Curve rows) {}

    private record Request(Path file, Optional<String> option, List<String> select) {}

    private final Function<Node, Path> locate;
    private final Map<Request, Load> loads = new ConcurrentHashMap<>();
    private final Map<Request, SpeedSchedule> schedules = new ConcurrentHashMap<>();
    private final Map<Path, Curve> ambients = new ConcurrentHashMap<>();

    /** {@code locate} turns the value of a {@code file} key into a path. */
    public LoadFiles(Function<Node, Path> locate) {
        this.locate = locate;
    }

    Load load(Node profile) {
        Request request = new Request(
                locate.apply(profile.get("file")),
                profile.find("control").map(control -> control.choice(List.of("current", "power"))),
                profile.find("select").map(Node::items).orElse(List.of()).stream()
                        .map(Node::text)
                        .toList());
        return loads.computeIfAbsent(request, unused -> powerTable(request).orElseGet(() -> trace(request)));
    }

    SpeedSchedule schedule(Node profile) {
        Optional<String> unit = profile.find("speed_unit").map(value -> value.choice(SpeedSchedule.UNITS));
        Request request = new Request(locate.apply(profile.get("file")), unit, List.of());
        return schedules.computeIfAbsent(request, unused -> SpeedSchedule.read(request.file(), unit));
    }

    Curve ambient(Node file) {
        return ambients.computeIfAbsent(locate.apply(file), LoadFiles::readAmbient);
    }

    /** A table with a power and no current is no cycler's file, so it is read here. */
    private static Optional<Load> powerTable(Request request) {
        if (!request.file().toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|txt|parquet)")) {
            return Optional.empty();
        }
        TimeTable table = TimeTable.read(request.file());
        if (table.column("curr").isPresent() || request.option().equals(Optional.of("current"))) {
            return Optional.empty();
        }
        return table.column("power").map(power -> {
            double watts = switch (TimeTable.unit(power)) {
                case "kw" -> 1e3;
                case "mw" -> power.contains("MW") ? 1e6 : 1e-3;
                default -> 1;
            };
            return new Load(Control.POWER, table.over(power, watts));
        });
    }

    private static Load trace(Request request) {
        String place = request.file().toString();
        List<CellLog> cells = Traces.read(request.file(), ReadOptions.DEFAULT.selecting(request.select()));
        if (cells.size() > 1) {
            throw new InputException(place, "it holds " + cells.size() + " cells", "Choose one with 'select'.");
        }
        Trace trace = Resampled.joined(cells.get(0).records());
        TimeTable.requireLength(trace.durationS(), request.file());
        if (!request.option().equals(Optional.of("power"))) {
            return new Load(Control.CURRENT, new Curve(trace.timeS(), trace.currentA()));
        } else if (!trace.hasVoltage()) {
            throw new InputException(place, "it has no voltage to give a power", "Use 'control: current'.");
        }
        double[] powerW = new double[trace.rows()];
        Arrays.setAll(powerW, row -> trace.currentA()[row] * trace.voltageV()[row]);
        return new Load(Control.POWER, new Curve(trace.timeS(), powerW));
    }

    private static Curve readAmbient(Path file) {
        TimeTable table = TimeTable.read(file);
        String column = table.column("ambient")
                .or(() -> table.column("temp"))
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "it has no temperature",
                        "Give it the columns 'Test Time / s' and 'Ambient Temperature / degC'."));
        Curve degC = table.over(column, 1);
        for (int row = 0; row < degC.y().length; row++) {
            Range.CELSIUS.check(degC.y()[row], table.table().place(row));
        }
        return degC;
    }
}
