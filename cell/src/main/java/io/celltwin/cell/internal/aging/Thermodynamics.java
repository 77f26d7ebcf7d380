package io.celltwin.cell.internal.aging;

/** Absolute temperature, and the Arrhenius law. */
public final class Thermodynamics {
    private static final double ZERO_CELSIUS_K = 273.15;
    private static final double GAS_CONSTANT_J_PER_MOL_K = 8.3144598;

    private Thermodynamics() {}

    public static double of(double degC) {
        return degC + ZERO_CELSIUS_K;
    }

    /** How many times faster a process runs at a temperature than at the reference. */
    public static double arrhenius(double activationEnergyJPerMol, double degC, double referenceDegC) {
        return Math.exp(activationEnergyJPerMol / GAS_CONSTANT_J_PER_MOL_K * (1 / of(referenceDegC) - 1 / of(degC)));
    }
}
