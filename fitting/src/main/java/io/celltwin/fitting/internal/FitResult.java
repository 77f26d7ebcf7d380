package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import java.util.List;
import java.util.Map;

/**
 * A fitted cell and how good it is.
 *
 * @param errors of the parts that were fitted this time, by names such as {@code voltage_rmse_V}
 * @param warnings what was inferred, and what the data could not determine
 */
public record FitResult(Cell cell, Map<String, Double> errors, List<String> warnings, FitPlots plots) {
    public static final String VOLTAGE = "voltage_rmse_V";
    public static final String TEMPERATURE = "temperature_rmse_K";
    public static final String CAPACITY = "capacity_rmse_points";
    public static final String RESISTANCE = "resistance_rmse_points";

    /** Before one of those names: the error on data that the fit did not see. */
    public static final String HELD_OUT = "held_out_";
}
