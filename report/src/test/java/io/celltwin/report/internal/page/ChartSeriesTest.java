package io.celltwin.report.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ChartSeriesTest {
    @Property(tries = 30, seed = "1")
    void aThinnedLineKeepsItsEndsItsPeaksAndItsBreak(
            @ForAll @IntRange(min = 3, max = 200_000) int length, @ForAll long seed) {
        Random random = new Random(seed);
        double[] x = IntStream.range(0, length).asDoubleStream().toArray();
        double[] y = random.doubles(length).toArray();
        int[] places = random.ints(0, length).distinct().limit(3).toArray();
        y[places[0]] = 7;
        y[places[1]] = -7;
        y[places[2]] = Double.NaN;

        ChartSeries line = ChartSeries.line("", Colour.INK, x, y);

        assertThat(line.x()).isSorted().startsWith(0).endsWith(length - 1).hasSizeLessThan(2000);
        assertThat(line.y()[Arrays.binarySearch(line.x(), places[0])]).isEqualTo(7);
        assertThat(line.y()[Arrays.binarySearch(line.x(), places[1])]).isEqualTo(-7);
        assertThat(line.y()[Arrays.binarySearch(line.x(), places[2])]).isNaN();
    }
}
