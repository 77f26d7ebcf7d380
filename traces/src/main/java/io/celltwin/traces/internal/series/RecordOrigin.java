package io.celltwin.traces.internal.series;

/**
 * What is known of a record from outside its own rows. The numbers are NaN unless an index such as NASA's gives them.
 *
 * @param name the record's full name
 * @param capacityAh the capacity that it measured
 */
public record RecordOrigin(String cell, String name, double startUnixS, double ambientDegC, double capacityAh) {
    public static RecordOrigin named(String cell, String name) {
        return new RecordOrigin(cell, name, Double.NaN, Double.NaN, Double.NaN);
    }
}
