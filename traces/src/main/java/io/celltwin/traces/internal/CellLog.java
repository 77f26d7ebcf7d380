package io.celltwin.traces.internal;

import java.util.List;

/**
 * All that was read of one cell.
 *
 * @param name the cell's name, or else its file's
 * @param records its time series, in order; the time between two of them is a gap
 * @param capacityChecks the valid capacities that the source states
 * @param ocvTables the tables of open-circuit voltage that the source holds
 * @param warnings what was inferred or repaired, for the user to see
 * @param givenChecks the capacities that the user's table gives, in order of time; they replace all others
 */
public record CellLog(
        String name,
        List<Trace> records,
        List<CapacityCheck> capacityChecks,
        List<OcvTable> ocvTables,
        List<String> warnings,
        List<GivenCheck> givenChecks) {

    /** A capacity at a time on the log's own clock, which {@link Trace#clockOffsetsS} defines. It may lie outside the log. */
    public record GivenCheck(double timeS, double capacityAh) {}

    /** A capacity, and the place in {@link #records} of the discharge that measured it. */
    public record CapacityCheck(int recordIndex, double capacityAh) {}

    /** Open-circuit voltage over ascending SOC, a fraction. The temperature is NaN if the source does not give it. */
    public record OcvTable(String name, double temperatureDegC, double[] soc, double[] ocvV) {}

    public CellLog(
            String name,
            List<Trace> records,
            List<CapacityCheck> capacityChecks,
            List<OcvTable> ocvTables,
            List<String> warnings) {
        this(name, records, capacityChecks, ocvTables, warnings, List.of());
    }

    public CellLog withGivenChecks(List<GivenCheck> checks) {
        return new CellLog(name, records, capacityChecks, ocvTables, warnings, checks);
    }

    public CellLog withRecords(List<Trace> others) {
        return new CellLog(name, others, capacityChecks, ocvTables, warnings, givenChecks);
    }

    public static CellLog of(Trace trace) {
        return new CellLog(trace.name(), List.of(trace), List.of(), List.of(), List.of());
    }

    /** The capacity that the source states for a record, or NaN. */
    public double statedCapacityAh(int record) {
        return capacityChecks.stream()
                .filter(check -> check.recordIndex == record)
                .mapToDouble(CapacityCheck::capacityAh)
                .findFirst()
                .orElse(Double.NaN);
    }
}
