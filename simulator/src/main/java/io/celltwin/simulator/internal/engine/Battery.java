package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.aging.Health;

/**
 * What the engine drives: one cell, or anything else with two terminals. Positive current charges.
 *
 * <p>A time step is first planned, which leaves the state as it is and can be repeated to locate a cut-off or to meet a
 * voltage, and then committed. Samples are read off the plan, so their period has no effect on the result.
 */
interface Battery {
    double soc();

    double surfaceDegC();

    /** The health as of the last {@link #updateHealth}. */
    Health health();

    /** The Thevenin voltage: that behind the series resistance, which no change of current can make jump. */
    double theveninV();

    /** The series resistance in the direction of a current. At 0 A it is that of the last direction. */
    double resistanceOhm(double currentA);

    /** The terminal voltage at this instant, if this current flows. */
    default double voltageV(double currentA) {
        return theveninV() + currentA * resistanceOhm(currentA);
    }

    /** The longest time step, up to a limit, that stays accurate under a current. */
    double maxStepS(double currentA, double ambientDegC, double limitS);

    /** Plans a time step over which the current moves in a straight line. It replaces any earlier plan. */
    void plan(double fromA, double toA, double seconds, double ambientDegC);

    double plannedVoltageV();

    double plannedSoc();

    double plannedSurfaceDegC();

    /** A bound on how far the planned voltage strays from the straight line between its ends. */
    double interpolationErrorV();

    /** How many decaying exponentials {@link #describe} sets. */
    int transients();

    /** Writes the planned time step's dense output, all but its ambient. */
    void describe(DenseOutput output);

    /** Takes the planned time step, and adds its stress to the aging interval for as long as the run's clock advanced. */
    void commit(double elapsedS);

    /** Whether a current reverses that of the aging interval, so that health must be updated before it flows. */
    boolean endsAgingInterval(double currentA);

    /** Ends the aging interval, and gives the circuit the health that follows from it. */
    void updateHealth();
}
