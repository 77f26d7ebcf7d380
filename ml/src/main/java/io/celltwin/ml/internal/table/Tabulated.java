package io.celltwin.ml.internal.table;

import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Regressor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A regressor that is deployed as a lookup table. Its float form is the regressor itself, so the difference between the
 * two forms is what the table costs.
 *
 * @param grid the least that the table has
 * @param mostBytes a table within this is given further bits, each to the input whose grid then errs most, and its
 *     entries are fitted
 */
public record Tabulated(Regressor source, TableGrid grid, long mostBytes) implements Regressor {
    @Override
    public boolean accepts(int inputs) {
        return grid.bits().size() == inputs && source.accepts(inputs);
    }

    @Override
    public double predict(short[] inputs) {
        return source.predict(inputs);
    }

    @Override
    public IntegerTable quantise(Precision precision, short[][] calibration) {
        int entryBits = precision.weightBits();
        long mostEntries = mostBytes / (entryBits / Byte.SIZE);
        return grid.entries() <= mostEntries
                ? new EntryFit(source, shareBits(mostEntries, calibration), calibration).table(entryBits)
                : IntegerTable.of(source, grid, entryBits, calibration);
    }

    /** Greedy bit allocation: the inputs' errors add up and each bit divides one by about the same factor, so the largest goes first. */
    private TableGrid shareBits(long mostEntries, short[][] rows) {
        TableGrid shared = grid;
        double[] errors = new double[grid.bits().size()];
        Arrays.setAll(errors, input -> squaredError(input, grid.bits().get(input), rows));
        while (2 * shared.entries() <= mostEntries) {
            int worst = IntStream.range(0, errors.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> errors[i]))
                    .orElseThrow();
            if (shared.bits().get(worst) == TableGrid.MOST_BITS) {
                break;
            }
            shared = shared.withAnotherBit(worst);
            errors[worst] = squaredError(worst, shared.bits().get(worst), rows);
        }
        return shared;
    }

    /** What it costs to put one input on a grid while the others stay exact. */
    private double squaredError(int input, int bits, short[][] rows) {
        TableGrid line = new TableGrid(List.of(bits), grid.interpolated());
        double sum = 0;
        for (short[] row : rows) {
            short[] along = {row[input]};
            short[] moved = row.clone();

            double gap = -source.predict(row);
            for (int corner = 0; corner < line.corners(); corner++) {
                moved[input] = line.point(line.address(along, corner))[0];
                gap += line.share(along, corner) * source.predict(moved);
            }
            sum += gap * gap;
        }
        return sum;
    }
}
