package io.celltwin.ml.internal.table;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.celltwin.ml.internal.model.IntegerRegressor;
import io.celltwin.ml.internal.model.Regressor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lookup table of a regressor's predictions, each rounded to {@code entryBits}. Unless they were {@code fitted}, the
 * entries are worked out when they are read, so a table that no memory could hold can still be scored.
 *
 * <p>The raw output is 16 bits wide whatever the entries are. Interpolation is linear along one input after another,
 * from the first, and each step rounds half up.
 */
public record IntegerTable(
        Regressor source,
        TableGrid grid,
        int entryBits,
        double scale,
        double offset,
        @JsonSetter(nulls = Nulls.SET) int @Nullable [] fitted)
        implements IntegerRegressor {
    /** The largest table that is built: the most flash that a microcontroller commonly has. */
    public static final int MOST_BYTES = 2 << 20;

    public IntegerTable {
        if (entryBits != Byte.SIZE && entryBits != Short.SIZE) {
            throw new IllegalArgumentException("a table's entries have 8 or 16 bits");
        }
        if (fitted != null
                && (fitted.length != grid.entries()
                        || Arrays.stream(fitted).anyMatch(entry -> Math.abs((long) entry) >> (entryBits - 1) != 0))) {
            throw new IllegalArgumentException("a table's entries do not match its grid and its bits");
        }
    }

    /** Sizes the entries to those that the calibration rows read, with room to spare for other inputs. */
    static IntegerTable of(Regressor source, TableGrid grid, int entryBits, short[][] calibration) {
        var span = Arrays.stream(calibration)
                .flatMapToLong(row -> IntStream.range(0, grid.corners()).mapToLong(corner -> grid.address(row, corner)))
                .distinct()
                .mapToDouble(address -> source.predict(grid.point(address)))
                .summaryStatistics();
        double headroom = entryBits == Short.SIZE ? 2 : 1.5;
        double scale = Math.max(Float.MIN_NORMAL, headroom * (span.getMax() - span.getMin()) / (2 * Short.MAX_VALUE));
        return new IntegerTable(source, grid, entryBits, scale, (span.getMin() + span.getMax()) / 2, null);
    }

    public boolean buildable() {
        return bytes() <= MOST_BYTES;
    }

    public int entry(long address) {
        if (fitted != null) {
            return fitted[(int) address];
        }
        long largest = (1L << (entryBits - 1)) - 1;
        double raw = (source.predict(grid.point(address)) - offset) / scale;
        return (int) Math.max(-largest, Math.min(largest, Math.round(raw / widening())));
    }

    /** The factor from an entry to the raw output. */
    public int widening() {
        return 1 << (Short.SIZE - entryBits);
    }

    @Override
    public boolean accepts(int inputs) {
        return grid.bits().size() == inputs && source.accepts(inputs);
    }

    @Override
    public int evaluate(short[] inputs) {
        int[] values = new int[grid.corners()];
        Arrays.setAll(values, corner -> entry(grid.address(inputs, corner)) * widening());
        for (int input = 0, left = values.length / 2; left > 0; input++, left /= 2) {
            int fraction = grid.fraction(inputs, input);
            for (int i = 0; i < left; i++) {
                int rise = (values[2 * i + 1] - values[2 * i]) * fraction;
                values[i] = values[2 * i] + ((rise + (1 << (TableGrid.FRACTION_BITS - 1))) >> TableGrid.FRACTION_BITS);
            }
        }
        return values[0];
    }

    /** One for each input's part of the address, and one for each interpolation. */
    @Override
    public long operations() {
        return grid.bits().size() + grid.corners() - 1L;
    }

    @Override
    public long bytes() {
        return grid.entries() * (entryBits / Byte.SIZE);
    }
}
