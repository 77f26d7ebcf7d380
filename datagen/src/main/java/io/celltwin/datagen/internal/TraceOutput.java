package io.celltwin.datagen.internal;

import io.celltwin.support.internal.Node;
import java.util.List;

/**
 * Which runs a study's {@code outputs} asks to have written sample by sample.
 *
 * @param extension "parquet" or "csv"
 * @param stride every how many samples a row is written
 * @param runs how many runs have a trace, from the first on
 */
public record TraceOutput(String extension, int stride, int runs) {
    static TraceOutput read(Node outputs, double periodS) {
        outputs.allow("traces", "trace_period", "trace_runs", "events");
        String format = outputs.choice("traces", List.of("none", "parquet", "csv"), "none");
        int stride = outputs.find("trace_period")
                .map(node -> Settings.wholeSamples(node, node.seconds(), periodS))
                .orElse(1);
        int runs = outputs.integer("trace_runs", 1, Integer.MAX_VALUE, Integer.MAX_VALUE);
        if (outputs.find("traces").isEmpty()
                && (outputs.find("trace_period").isPresent()
                        || outputs.find("trace_runs").isPresent())) {
            throw outputs.error("no traces are asked for", "Add 'traces: parquet' or 'traces: csv'.");
        }
        return new TraceOutput(format, stride, format.equals("none") ? 0 : runs);
    }

    public boolean includes(int run) {
        return run < runs;
    }
}
