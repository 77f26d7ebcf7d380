package io.celltwin.profiles.internal;

/** The quantity that a step holds to its waveform. Currents and powers are positive when they charge. */
public enum Control {
    CURRENT,
    /** Current over the rated capacity, in 1/h. */
    C_RATE,
    POWER,
    /** Power over the rated energy, in 1/h. */
    E_RATE,
    VOLTAGE,
    /** Voltage as a fraction of the cell's upper limit. */
    CHARGING_VOLTAGE,
    RESISTANCE;

    /** Whether the current is known without asking the cell. */
    public boolean setsCurrent() {
        return this == CURRENT || this == C_RATE;
    }

    public boolean setsVoltage() {
        return this == VOLTAGE || this == CHARGING_VOLTAGE;
    }

    /** What turns this control's values into amperes, watts, volts or ohms. */
    public double unit(Rating rating) {
        return switch (this) {
            case C_RATE -> rating.capacityAh();
            case E_RATE -> rating.capacityAh() * rating.nominalV();
            case CHARGING_VOLTAGE -> rating.upperV();
            case CURRENT, POWER, VOLTAGE, RESISTANCE -> 1;
        };
    }

    /**
     * The current that meets a demand from a source behind a resistance, or NaN for a power that it cannot deliver.
     *
     * @param demand in amperes, watts, volts or ohms
     */
    public double currentA(double demand, double sourceV, double ohm) {
        return switch (this) {
            case CURRENT, C_RATE -> demand;
            // The smaller root of I (E + I R) = P, in the form that does not cancel.
            case POWER, E_RATE -> 2 * demand / (sourceV + Math.sqrt(sourceV * sourceV + 4 * ohm * demand));
            case VOLTAGE, CHARGING_VOLTAGE -> (demand - sourceV) / ohm;
            case RESISTANCE -> -sourceV / (demand + ohm);
        };
    }
}
