package io.celltwin.study;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.ReadOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request {@code R} that reads measured files. These options settle what a file's content leaves open. */
public abstract sealed class ReadingRequest<R> permits Convert, Evaluation, Fit, Inspect, Prediction, TwinRequest {
    final RequestContext context;
    private final List<String> selected = new ArrayList<>();
    private final Map<String, String> columns = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();
    private ReadOptions.Sign sign = ReadOptions.Sign.AUTO;
    private ReadOptions.DateOrder dates = ReadOptions.DateOrder.AUTO;

    ReadingRequest(RequestContext context) {
        this.context = context;
    }

    /** Reads only some cells or records, named as {@link Celltwin#inspect} lists them. A name may hold *. */
    public R select(String... names) {
        selected.addAll(List.of(names));
        return self();
    }

    /**
     * Gives the column of "time", "current", "voltage", "temperature", "ambient" or "counter" by its name or number, or
     * as "none" to leave that quantity out.
     */
    public R column(String quantity, String column) {
        columns.put(quantity, column);
        return self();
    }

    /** States the unit, such as "mA" or "min", of one of the quantities of {@link #column}. */
    public R unit(String quantity, String unit) {
        units.put(quantity, unit);
        return self();
    }

    /** States the sign of the file's current: "charge-positive", "discharge-positive" or "auto", the default. */
    public R sign(String convention) {
        sign = Names.parse(ReadOptions.Sign.class, convention, context.place("sign"));
        return self();
    }

    /** States how to read a date such as 03/04/2024: "day-first", "month-first" or "auto", the default. */
    public R dates(String order) {
        dates = Names.parse(ReadOptions.DateOrder.class, order, context.place("dates"));
        return self();
    }

    @SuppressWarnings("unchecked") // Every permitted subclass names itself as R.
    final R self() {
        return (R) this;
    }

    final ReadOptions readOptions() {
        return new ReadOptions(
                List.copyOf(selected), Map.copyOf(columns), Map.copyOf(units), sign, dates, context.progress());
    }

    /** Refuses these options where they would have no effect. {@code what} is read instead of a measured file. */
    final void refuseReadOptions(String what) {
        if (!readOptions().isDefault()) {
            String others = Stream.of("select", "column", "unit", "sign")
                    .map(context::place)
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    others + " or " + context.place("dates"),
                    "these say how to read a measured log, and do not apply to " + what,
                    "Leave them out.");
        }
    }
}
