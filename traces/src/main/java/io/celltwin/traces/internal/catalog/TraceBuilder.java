package io.celltwin.traces.internal.catalog;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.series.Sample;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers samples into a trace. */
final class TraceBuilder {
    /** Seven columns, held twice while they are copied, and as much again for whatever is done with them. */
    private static final long MAX_ROWS = Runtime.getRuntime().maxMemory() / (4 * 7 * Double.BYTES);

    private final String name;
    private final List<String> auxiliaryNames;
    private final List<DoubleStream.Builder> auxiliary;
    private final DoubleStream.Builder timeS = DoubleStream.builder();
    private final DoubleStream.Builder currentA = DoubleStream.builder();
    private final DoubleStream.Builder voltageV = DoubleStream.builder();
    private final DoubleStream.Builder temperatureDegC = DoubleStream.builder();
    private final DoubleStream.Builder ambientDegC = DoubleStream.builder();
    private final DoubleStream.Builder counterAh = DoubleStream.builder();
    private final DoubleStream.Builder cycleCount = DoubleStream.builder();
    private final IntStream.Builder gaps = IntStream.builder();
    private int rows;

    TraceBuilder(String name, List<String> auxiliaryNames) {
        this.name = name;
        this.auxiliaryNames = auxiliaryNames;
        this.auxiliary =
                auxiliaryNames.stream().map(unused -> DoubleStream.builder()).toList();
    }

    void add(Sample sample) {
        if (rows == MAX_ROWS) {
            throw new InputException(
                    name,
                    "it has more than the " + Numbers.count(MAX_ROWS, "row") + " that fit into memory",
                    "Give Java more, as with JAVA_OPTS=-Xmx16g, or use a part of the file.");
        }
        timeS.add(sample.timeS());
        currentA.add(sample.currentA());
        voltageV.add(sample.voltageV());
        temperatureDegC.add(sample.temperatureDegC());
        ambientDegC.add(sample.ambientDegC());
        counterAh.add(sample.counterAh());
        cycleCount.add(sample.cycle());
        for (int column = 0; column < auxiliary.size(); column++) {
            auxiliary.get(column).add(sample.auxiliary(column));
        }
        if (sample.followsGap()) {
            gaps.add(rows);
        }
        rows++;
    }

    Trace build(double startUnixS) {
        return new Trace(
                name,
                startUnixS,
                timeS.build().toArray(),
                currentA.build().toArray(),
                voltageV.build().toArray(),
                temperatureDegC.build().toArray(),
                ambientDegC.build().toArray(),
                counterAh.build().toArray(),
                cycleCount.build().toArray(),
                gaps.build().toArray(),
                IntStream.range(0, auxiliary.size())
                        .boxed()
                        .collect(Collectors.toUnmodifiableMap(
                                auxiliaryNames::get,
                                column -> auxiliary.get(column).build().toArray(),
                                (first, second) -> first)));
    }
}
