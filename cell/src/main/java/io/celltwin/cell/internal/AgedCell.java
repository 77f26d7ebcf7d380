package io.celltwin.cell.internal;

/**
 * A cell's capacity and circuit at one state of health, as {@link Cell#at} gives them.
 *
 * @param tables the circuit before the resistance factor. Readers look its values up again only when this is another object
 *     than before, so health that only scales the resistances copies no table.
 * @param tablesSoh the capacity SOH at which they were read, or NaN if they hold at any
 * @param resistanceFactor multiplies the series resistance and that of every RC pair
 * @param socPerAs the SOC that one stored ampere-second adds
 */
public record AgedCell(Circuit tables, double tablesSoh, double resistanceFactor, double capacityAh, double socPerAs) {
    /** The open-circuit voltage at 25 degC. */
    public double ocvV(double soc) {
        return tables.ocvV().at(soc, Cell.ROOM_DEGC, false);
    }

    public double r0Ohm(double soc, double temperatureDegC, boolean charging) {
        return tables.r0Ohm().at(soc, temperatureDegC, charging) * resistanceFactor;
    }
}
