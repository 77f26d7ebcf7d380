package io.celltwin.ml.internal.sequence;

import io.celltwin.ml.internal.model.Signal;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of one record that follow each other without a gap, at the model's period.
 *
 * @param recordStartS the time of the record's first row
 * @param capacityAh what the record measured, or NaN
 */
record Stretch(Trace trace, double recordStartS, double capacityAh) {
    /** Rows this many times finer than the period are averaged over it; any others are read off straight lines. */
    private static final int FINE = 4;

    /** Between rows more than this many periods apart, samples would be invented rather than measured. */
    private static final int COARSE = 20;

    /** The first and last row of a discharge, which starts from the row before its current does. */
    record Discharge(int first, int last) {
        int rows() {
            return last - first + 1;
        }
    }

    static List<Stretch> of(Trace record, double periodS, double capacityAh) {
        return record.segments().stream()
                .flatMap(segment -> periodS == 0
                        ? Stream.of(segment)
                        : finelyLogged(segment, periodS).map(piece -> resampled(piece, periodS)))
                .map(trace -> new Stretch(trace, record.timeS()[0], capacityAh))
                .toList();
    }

    private static Stream<Trace> finelyLogged(Trace segment, double periodS) {
        double[] timeS = segment.timeS();
        int[] starts = IntStream.rangeClosed(0, timeS.length)
                .filter(row -> row == 0 || row == timeS.length || timeS[row] - timeS[row - 1] > COARSE * periodS)
                .toArray();
        return IntStream.range(1, starts.length).mapToObj(i -> segment.slice(starts[i - 1], starts[i]));
    }

    private static Trace resampled(Trace piece, double periodS) {
        boolean fine = piece.durationS() >= periodS && piece.durationS() / (piece.rows() - 1) <= periodS / FINE;
        return (fine ? Resampled.means(List.of(piece), periodS) : Resampled.points(List.of(piece), periodS)).samples();
    }

    /** A signal at every row, or nothing if the record lacks it. An interval is given as the time that it is taken from. */
    Optional<int[]> counts(Signal signal) {
        double[] values = switch (signal) {
            case CURRENT -> trace.currentA();
            case VOLTAGE -> trace.voltageV();
            case TEMPERATURE -> trace.temperatureDegC();
            case TIME, INTERVAL ->
                Arrays.stream(trace.timeS()).map(timeS -> timeS - recordStartS).toArray();
            case CAPACITY ->
                DoubleStream.generate(() -> capacityAh).limit(trace.rows()).toArray();
            case LOAD_CURRENT, LOAD_VOLTAGE -> trace.auxiliary().getOrDefault(signal.column(), Trace.unmeasured(1));
        };
        return Arrays.stream(values).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(Arrays.stream(values).mapToInt(signal::count).toArray());
    }

    /** A discharge lasts until the cell is next charged, so rests within it belong to it and those after it do not. */
    List<Discharge> discharges(double restCurrentA) {
        int rest = Signal.CURRENT.count(restCurrentA);
        List<Discharge> found = new ArrayList<>();
        boolean open = false;
        for (int row = 0; row < trace.rows(); row++) {
            int current = Signal.CURRENT.count(trace.currentA()[row]);
            if (current < -rest) {
                int first = open ? found.remove(found.size() - 1).first() : Math.max(0, row - 1);
                found.add(new Discharge(first, row));
                open = true;
            } else if (current > rest) {
                open = false;
            }
        }
        return found;
    }
}
