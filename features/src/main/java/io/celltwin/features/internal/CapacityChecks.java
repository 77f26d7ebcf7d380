package io.celltwin.features.internal;

import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.CellLog.GivenCheck;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the capacity checks of a cell's log, in the one way that every command uses. */
public final class CapacityChecks {
    /** Discharges belong together if their last currents agree within this share, and their voltages within the next. */
    private static final double SAME_CURRENT = 0.05;

    private static final double SAME_VOLTAGE = 0.04;

    /** A charge was cut short if it ended at this many times the usual current, or this share below the usual voltage. */
    private static final double UNFINISHED_CURRENT = 2;

    private static final double UNFINISHED_VOLTAGE = 0.015;

    /** What is usual is judged among so many discharges on each side, since it drifts with age. */
    private static final int NEIGHBOURS = 10;

    /** A given check belongs to a discharge that ends within this time of it. */
    private static final double SAME_TIME_S = 60;

    /** A given check that follows the log by more than this share of its length tells nothing about it. */
    private static final double AFTER_THE_END = 0.01;

    /**
     * A capacity, and the rows that measured it: from the last before the current starts, or the whole record if the source
     * states the capacity. A given check that no logged discharge measured has one row: the last up to its time, or else
     * the log's first.
     *
     * @param record the index of its record in the log
     * @param timeS when its result was known, on the log's own clock ({@link Trace#clockOffsetsS})
     */
    public record Check(int record, int firstRow, int lastRow, double timeS, double capacityAh) {}

    private final List<Trace> records;
    private final double[] offsetsS;

    private CapacityChecks(List<Trace> records) {
        this.records = records;
        offsetsS = Trace.clockOffsetsS(records);
    }

    /**
     * In order of time: the checks that the user gave, or those that the source states, or else the most repeated kind of
     * discharge from full to empty.
     */
    public static List<Check> of(CellLog log) {
        CapacityChecks finder = new CapacityChecks(log.records());
        if (log.records().isEmpty()) {
            return List.of();
        } else if (!log.givenChecks().isEmpty()) {
            return finder.placed(log.givenChecks());
        } else if (!log.capacityChecks().isEmpty()) {
            return log.capacityChecks().stream()
                    .map(stated -> finder.check(
                            stated.recordIndex(),
                            0,
                            log.records().get(stated.recordIndex()).rows() - 1,
                            stated.capacityAh()))
                    .toList();
        }
        return fullyCharged(mostRepeated(fullToEmpty(finder.discharges()))).stream()
                .map(finder::check)
                .toList();
    }

    private Check check(int record, int firstRow, int lastRow, double capacityAh) {
        return new Check(
                record, firstRow, lastRow, records.get(record).timeS()[lastRow] + offsetsS[record], capacityAh);
    }

    private Check check(Discharge discharge) {
        return check(
                discharge.record(),
                discharge.first().onsetRow(),
                discharge.last().lastRow(),
                discharge.capacityAh());
    }

    private List<Discharge> discharges() {
        return IntStream.range(0, records.size())
                .filter(record -> records.get(record).hasVoltage())
                .boxed()
                .flatMap(record -> Discharge.allIn(record, records.get(record)).stream())
                .toList();
    }

    private List<Check> placed(List<GivenCheck> given) {
        NavigableMap<Double, Check> logged = new TreeMap<>();
        discharges().stream().map(this::check).forEach(check -> logged.put(check.timeS(), check));
        double endS = rowAt(Double.POSITIVE_INFINITY).timeS();
        double latestS = endS + AFTER_THE_END * (endS - records.get(0).timeS()[0]);
        return given.stream()
                .filter(check -> check.timeS() <= latestS)
                .map(check -> {
                    Check rows =
                            logged.subMap(check.timeS() - SAME_TIME_S, check.timeS() + SAME_TIME_S).values().stream()
                                    .filter(discharge ->
                                            Math.abs(discharge.capacityAh() / check.capacityAh() - 1) < 0.1)
                                    .findFirst()
                                    .orElseGet(() -> rowAt(check.timeS()));
                    return new Check(rows.record(), rows.firstRow(), rows.lastRow(), check.timeS(), check.capacityAh());
                })
                .toList();
    }

    private Check rowAt(double timeS) {
        int record = records.size() - 1;
        while (record > 0 && records.get(record).timeS()[0] + offsetsS[record] > timeS) {
            record--;
        }
        int found = Arrays.binarySearch(records.get(record).timeS(), Math.nextUp(timeS - offsetsS[record]));
        int row = found >= 0 ? found : Math.max(0, -found - 2);
        return check(record, row, row, Double.NaN);
    }

    /** The deep discharges show which voltages are full and empty. A worn cell may go between them on very little. */
    private static List<Discharge> fullToEmpty(List<Discharge> all) {
        List<Discharge> steady =
                all.stream().filter(Discharge::endsAtConstantCurrent).toList();
        double largestAh =
                steady.stream().mapToDouble(Discharge::capacityAh).max().orElse(0);
        double deepAh = Math.max(
                largestAh / 3,
                all.stream().mapToDouble(Discharge::chargedAh).max().orElse(0) / 2);
        List<Discharge> deep =
                steady.stream().filter(each -> each.capacityAh() > deepAh).toList();
        double lowestV = deep.stream().mapToDouble(Discharge::endV).min().orElse(0);
        double highestV = deep.stream().mapToDouble(Discharge::topV).max().orElse(0);
        double marginV = (highestV - lowestV) / 5;
        return steady.stream()
                .filter(each -> each.capacityAh() > (each.charge() == null ? deepAh : deepAh / 10))
                .filter(each -> each.endV() < lowestV + marginV && each.topV() > highestV - marginV)
                .toList();
    }

    private static List<Discharge> mostRepeated(List<Discharge> full) {
        double[] finalA = full.stream().mapToDouble(Discharge::finalA).toArray();
        return IntStream.range(0, full.size())
                .mapToObj(model -> IntStream.range(0, full.size())
                        .filter(other -> Math.abs(finalA[other] / finalA[model] - 1) < SAME_CURRENT)
                        .mapToObj(full::get)
                        .filter(other -> Math.abs(other.endV() - full.get(model).endV())
                                < SAME_VOLTAGE * full.get(model).topV())
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /** Leaves out those whose charge skipped its hold, or stopped early. */
    private static List<Discharge> fullyCharged(List<Discharge> like) {
        return IntStream.range(0, like.size())
                .filter(index -> {
                    Discharge own = like.get(index);
                    List<Discharge> near = like
                            .subList(Math.max(0, index - NEIGHBOURS), Math.min(like.size(), index + NEIGHBOURS + 1))
                            .stream()
                            .filter(other -> other.charge() != null)
                            .toList();
                    return own.charge() == null
                            || (own.taperA() < UNFINISHED_CURRENT * median(near, Discharge::taperA)
                                    && own.topV() > (1 - UNFINISHED_VOLTAGE) * median(near, Discharge::topV));
                })
                .mapToObj(like::get)
                .toList();
    }

    private static double median(List<Discharge> discharges, ToDoubleFunction<Discharge> quantity) {
        return discharges.stream().mapToDouble(quantity).sorted().toArray()[discharges.size() / 2];
    }
}
