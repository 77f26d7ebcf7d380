package io.celltwin.cell.internal.aging;

/** A cell's capacity and its resistances, each over its value when new. */
public record Health(double capacitySoh, double resistanceFactor) {
    public static final Health NEW = new Health(1, 1);

    public double resistanceSoh() {
        return resistanceSoh(resistanceFactor);
    }

    /** Resistance SOH: 1 when new, and 0 once resistance has doubled. */
    public static double resistanceSoh(double resistanceFactor) {
        return resistanceFactor <= 1 ? 1 : resistanceFactor >= 2 ? 0 : 2 - resistanceFactor;
    }
}
