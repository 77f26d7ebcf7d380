package io.celltwin.cell.internal.aging;

/**
 * The conditions under which a cell ages.
 *
 * @param soc the SOC at which time passes, or the middle of a cycle
 * @param depth the cycle's range of SOC; 0 in storage
 * @param chargeC the charging rate in 1/h; 0 in storage
 * @param dischargeC the discharging rate in 1/h, also positive
 */
public record Stress(double soc, double temperatureDegC, double depth, double chargeC, double dischargeC) {
    public static Stress storage(double soc, double temperatureDegC) {
        return new Stress(soc, temperatureDegC, 0, 0, 0);
    }
}
