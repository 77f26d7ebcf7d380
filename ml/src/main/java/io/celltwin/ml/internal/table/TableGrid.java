package io.celltwin.ml.internal.table;

import java.util.ArrayList;
import java.util.List;

/**
 * The points at which a lookup table holds values: 2^bits along each input's range. A table that is
 * {@code interpolated} has them at both ends and evenly between; any other in the middle of equal cells.
 */
public record TableGrid(List<Integer> bits, boolean interpolated) {
    /** An address must fit a long, with room to count its bytes. */
    public static final int MOST_ADDRESS_BITS = 60;

    /** Interpolation reads two entries along each input, so its work doubles with every one. */
    public static final int MOST_INTERPOLATED_INPUTS = 10;

    public static final int MOST_BITS = 15;

    /** The bits of a position between two points. */
    static final int FRACTION_BITS = 15;

    private static final int RANGE = 1 << Short.SIZE;

    public TableGrid {
        bits = List.copyOf(bits);
        if (bits.stream().anyMatch(each -> each < 1 || each > MOST_BITS)
                || bits.stream().mapToInt(Integer::intValue).sum() > MOST_ADDRESS_BITS
                || (interpolated && bits.size() > MOST_INTERPOLATED_INPUTS)) {
            throw new IllegalArgumentException("a table has too many inputs or bits");
        }
    }

    public long entries() {
        return 1L << bits.stream().mapToInt(Integer::intValue).sum();
    }

    /** How many entries one lookup reads. */
    int corners() {
        return interpolated ? 1 << bits.size() : 1;
    }

    TableGrid withAnotherBit(int input) {
        List<Integer> more = new ArrayList<>(bits);
        more.set(input, bits.get(input) + 1);
        return new TableGrid(more, interpolated);
    }

    /** The point of an entry. The first input has the lowest bits of the address. */
    short[] point(long address) {
        short[] point = new short[bits.size()];
        long rest = address;
        for (int i = 0; i < point.length; i++) {
            long count = 1L << bits.get(i);
            long index = rest % count;
            long aboveLeast = interpolated ? index * (RANGE - 1) / (count - 1) : (2 * index + 1) * RANGE / (2 * count);
            point[i] = (short) (aboveLeast + Short.MIN_VALUE);
            rest /= count;
        }
        return point;
    }

    /** The address of an entry that a lookup reads. Bit i of the corner picks the upper neighbour along input i. */
    long address(short[] inputs, int corner) {
        long address = 0;
        for (int i = inputs.length - 1; i >= 0; i--) {
            address = (address << bits.get(i)) + (position(inputs, i) >> Short.SIZE) + ((corner >> i) & 1);
        }
        return address;
    }

    /** How far an input lies from its lower neighbour towards the upper. */
    int fraction(short[] inputs, int input) {
        return (position(inputs, input) & (RANGE - 1)) >> (Short.SIZE - FRACTION_BITS);
    }

    /** How much a corner's entry counts in a lookup. */
    double share(short[] inputs, int corner) {
        double share = 1;
        for (int i = 0; interpolated && i < inputs.length; i++) {
            double upper = fraction(inputs, i) / (double) (1 << FRACTION_BITS);
            share *= ((corner >> i) & 1) == 1 ? upper : 1 - upper;
        }
        return share;
    }

    /** In units of 2^-16 of the distance between two points. */
    private int position(short[] inputs, int input) {
        return (inputs[input] - Short.MIN_VALUE) * ((1 << bits.get(input)) - (interpolated ? 1 : 0));
    }
}
