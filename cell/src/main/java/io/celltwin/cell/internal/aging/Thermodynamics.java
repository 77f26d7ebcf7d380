package io.celltwin.cell.internal.aging;

/** Absolute temperature, and the Arrhenius law. */
public final class Thermodynamics {
    public static final double GAS_CONSTANT_J_PER_MOL_K = 8.3144598;

    private static final double ZERO_CELSIUS_K = 273.15;

    private Thermodynamics() {}

    public static double kelvin(double degC) {
        return degC + ZERO_CELSIUS_K;
    }

    /** The Arrhenius factor: how many times faster a process runs at a temperature than at the reference. */
    public static double arrhenius(double activationEnergyJPerMol, double degC, double referenceDegC) {
        return Math.exp(arrheniusArgument(activationEnergyJPerMol, degC, referenceDegC));
    }

    /** The logarithm of the Arrhenius factor. It is linear in the activation energy, which is how the fitter finds that. */
    public static double arrheniusArgument(double activationEnergyJPerMol, double degC, double referenceDegC) {
        return activationEnergyJPerMol / GAS_CONSTANT_J_PER_MOL_K * (1 / kelvin(referenceDegC) - 1 / kelvin(degC));
    }
}
