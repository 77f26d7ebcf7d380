package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.ReadOptions.Sign;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.ColumnLabel;
import io.celltwin.traces.internal.table.Unit;
import io.celltwin.traces.internal.table.Unit.Dimension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Finds the files that profiles and ambients name, and reads each once however many runs use it. */
public final class LoadFiles {
    /** A current or a power over time. */
    record Load(Control control, Curve rows) {}

    private record Request(Path file, Optional<String> option, ReadOptions reading) {}

    private final Function<Node, Path> locate;
    private final ReadOptions overrides;
    private final Map<Request, Load> loads = new ConcurrentHashMap<>();
    private final Map<Request, SpeedSchedule> schedules = new ConcurrentHashMap<>();
    private final Map<Path, Curve> ambients = new ConcurrentHashMap<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** {@code locate} turns the value of a {@code file} key into a path. */
    public LoadFiles(Function<Node, Path> locate) {
        this(locate, ReadOptions.DEFAULT);
    }

    /** {@code overrides} come from the command line, and apply to every measured load. */
    public LoadFiles(Function<Node, Path> locate, ReadOptions overrides) {
        this.locate = locate;
        this.overrides = overrides;
    }

    /** Whether any profile so far plays a measured load. */
    public boolean hasLoads() {
        return !loads.isEmpty();
    }

    /** What the reader repaired or assumed in the files so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    Load load(Node profile) {
        Request request = new Request(
                locate.apply(profile.get("file")),
                profile.find("control").map(control -> control.choice(List.of("current", "power"))),
                ReadingKeys.read(profile, overrides));
        try {
            return loads.computeIfAbsent(request, this::read);
        } catch (InputException refusal) {
            throw overrides.isDefault() ? ReadingKeys.reworded(refusal) : refusal;
        }
    }

    SpeedSchedule schedule(Node profile) {
        Optional<String> unit = profile.find("speed_unit").map(value -> value.choice(SpeedSchedule.UNITS));
        Request request = new Request(locate.apply(profile.get("file")), unit, ReadOptions.DEFAULT);
        return schedules.computeIfAbsent(request, unused -> SpeedSchedule.read(request.file(), unit));
    }

    Curve ambient(Node file) {
        return ambients.computeIfAbsent(locate.apply(file), LoadFiles::readAmbient);
    }

    /** A load is a measured log, or else a plain table of power or of current, which has no voltage. */
    private Load read(Request request) {
        ReadOptions options = request.reading();
        return Traces.tryRead(request.file(), options)
                .map(cells -> load(request, cells))
                .or(() -> powerTable(request))
                .orElseGet(() -> load(request, Traces.read(request.file(), options.withoutVoltage())));
    }

    private static Optional<Load> powerTable(Request request) {
        if (!request.file().toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|txt|parquet|xlsx)")) {
            return Optional.empty();
        }
        TimeTable table = TimeTable.read(request.file());
        ReadOptions options = request.reading();
        boolean hasCurrent =
                table.named("curr").findAny().isPresent() || options.columns().containsKey("current");
        if (request.option().map("current"::equals).orElse(hasCurrent)) {
            return Optional.empty();
        }
        return table.column("power", Dimension.POWER).map(power -> {
            if (!options.withSign(Sign.AUTO).isDefault()) {
                throw new InputException(
                        request.file().toString(),
                        "it reads as a plain table of power, to which only --sign applies",
                        "Name its columns and units in its header, as in 'Time / s' and 'Power / W'.");
            }
            Unit unit = table.statedUnit(power, Dimension.POWER).orElse(Unit.WATT);
            // PyBaMM's drive cycles count a discharge as positive.
            boolean reversed = options.sign() == Sign.AUTO
                    ? table.table().isDriveCycle()
                    : options.sign() == Sign.DISCHARGE_POSITIVE;
            return new Load(Control.POWER, table.over(power, value -> unit.toBase(reversed ? -value : value)));
        });
    }

    private Load load(Request request, List<CellLog> cells) {
        String place = request.file().toString();
        if (cells.size() > 1) {
            throw new InputException(
                    place, "it holds " + Numbers.count(cells.size(), "cell"), "Choose one with 'select'.");
        }
        cells.get(0)
                .warnings()
                .forEach(warning -> warnings.add(overrides.isDefault() ? ReadingKeys.reworded(warning) : warning));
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
        ColumnLabel column = table.column("ambient", Dimension.TEMPERATURE)
                .or(() -> table.column("temp", Dimension.TEMPERATURE))
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "it has no temperature",
                        "Give it the columns 'Test Time / s' and 'Ambient Temperature / degC'."));
        Curve degC = table.over(
                column, table.statedUnit(column, Dimension.TEMPERATURE).orElse(Unit.CELSIUS)::toBase);
        for (int row = 0; row < degC.y().length; row++) {
            Range.CELSIUS.check(degC.y()[row], table.table().place(row));
        }
        return degC;
    }
}
