package io.celltwin.features.internal;

import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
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
public record SampledSegment(Trace trace, double recordStartS, double capacityAh) {
    /** Rows this many times finer than the period are averaged over it; any others are read off straight lines. */
    private static final int FINE = 4;

    /** Between rows more than this many periods apart, samples would be invented rather than measured. */
    private static final int COARSE = 20;

    static List<SampledSegment> of(Trace record, double periodS, double capacityAh) {
        return record.segments().stream()
                .flatMap(segment -> periodS == 0
                        ? Stream.of(segment)
                        : finelyLogged(segment, periodS).map(piece -> resampled(piece, periodS)))
                .map(trace -> new SampledSegment(trace, record.timeS()[0], capacityAh))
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
}
