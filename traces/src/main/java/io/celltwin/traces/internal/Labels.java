package io.celltwin.traces.internal;

/** The column labels of traces: the Battery Data Format's preferred ones, then ours for what it has no term for. */
public final class Labels {
    public static final String TIME = "Test Time / s";
    public static final String CURRENT = "Current / A";
    public static final String VOLTAGE = "Voltage / V";
    public static final String TEMPERATURE = "Surface Temperature / degC";
    public static final String AMBIENT = "Ambient Temperature / degC";
    public static final String UNIX_TIME = "Unix Time / s";
    public static final String CYCLE = "Cycle Count / 1";
    public static final String STEP = "Step Count / 1";
    public static final String NET_CAPACITY = "Net Capacity / Ah";

    public static final String SOC = "SOC / 1";
    public static final String CAPACITY_SOH = "Capacity SOH / 1";
    public static final String RESISTANCE_SOH = "Resistance SOH / 1";
    public static final String ESTIMATED_SOC = "Estimated SOC / 1";
    public static final String ESTIMATED_SOH = "Estimated SOH / 1";
    public static final String ESTIMATED_RESISTANCE_SOH = "Estimated Resistance SOH / 1";
    public static final String RAW_OUTPUT = "Raw Output / 1";

    private Labels() {}
}
