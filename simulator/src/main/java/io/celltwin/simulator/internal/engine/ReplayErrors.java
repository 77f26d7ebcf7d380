package io.celltwin.simulator.internal.engine;

import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The errors of a replay, pooled over every row that counts. */
public final class ReplayErrors implements Consumer<Replay.Row> {
    private final Squares voltage = new Squares();
    private final Squares temperature = new Squares();

    @Override
    public void accept(Replay.Row row) {
        if (row.counts()) {
            voltage.add(row.voltageV() - row.measuredV());
            temperature.add(row.temperatureDegC() - row.measuredDegC());
        }
    }

    /** Empty if no voltage was measured. */
    public OptionalDouble voltageRmseV() {
        return voltage.rootMean();
    }

    /** Empty if no temperature was measured. */
    public OptionalDouble temperatureRmseK() {
        return temperature.rootMean();
    }

    private static final class Squares {
        private double sum;
        private long count;

        void add(double error) {
            if (!Double.isNaN(error)) {
                sum += error * error;
                count++;
            }
        }

        OptionalDouble rootMean() {
            return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(sum / count));
        }
    }
}
