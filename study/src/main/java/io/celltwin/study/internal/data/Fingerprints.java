package io.celltwin.study.internal.data;

import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Product;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Digests of what a stage depends on. A stage whose digest has not changed is skipped. */
public final class Fingerprints {
    private Fingerprints() {}

    /** Of values that can be written as JSON, and of the release that works on them. */
    public static String of(Object... inputs) {
        return Checksums.of(Product.VERSION + Json.text(inputs));
    }

    /** Of what was read, not of the files, so that it follows neither their dates nor other cells in the same folder. */
    public static String ofCells(List<CellLog> cells) {
        List<Object> digests = new ArrayList<>();
        for (CellLog cell : cells) {
            digests.addAll(List.of(cell.name(), cell.capacityChecks(), cell.givenChecks(), cell.ocvTables()));
            for (Trace trace : cell.records()) {
                digests.addAll(List.of(trace.name(), trace.startUnixS(), trace.gaps()));
                Stream.of(
                                trace.timeS(),
                                trace.currentA(),
                                trace.voltageV(),
                                trace.temperatureDegC(),
                                trace.ambientDegC(),
                                trace.counterAh(),
                                trace.cycleCount())
                        .forEach(column -> digests.add(Checksums.of(column)));
                new TreeMap<>(trace.auxiliary()).forEach((name, column) -> digests.add(name + Checksums.of(column)));
            }
        }
        return of(digests);
    }
}
