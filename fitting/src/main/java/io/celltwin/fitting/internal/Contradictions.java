package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Holds a finished twin against its own data. A fit can converge, with small residuals, on something that they deny. */
final class Contradictions {
    private static final String DISTRUST = "do not trust this twin yet: ";

    /** The capacity may differ by this share from the charge that flowed: a load leaves some in the cell. */
    private static final double CAPACITY_SLACK = 0.05;

    private static final double CAPACITY_REFUSED = 0.25;
    private static final double VOLTAGE_SHARE_OF_SPAN = 0.05;
    private static final double LAW_POINTS = 3;

    private Contradictions() {}

    /**
     * What the data deny of a circuit.
     *
     * @param dischargedAh the most that the new cell gave at a stretch
     * @param fromFull whether that is meant to be the whole capacity, as it is unless the user stated an SOC
     */
    static List<String> ofCircuit(Cell cell, double dischargedAh, boolean fromFull, double rmseV, String place) {
        List<String> found = new ArrayList<>();
        double ratio = dischargedAh / cell.capacityAh();
        requireRoom(cell.capacityAh(), dischargedAh, place);
        if (ratio > 1 + CAPACITY_SLACK || (fromFull && ratio > 0.5 && ratio < 1 / (1 + CAPACITY_SLACK))) {
            found.add(DISTRUST + capacities(cell.capacityAh(), dischargedAh)
                    + ". Check each record's starting SOC on the page, and the capacity if you stated it");
        }
        if (rmseV > VOLTAGE_SHARE_OF_SPAN * cell.limits().spanV()) {
            found.add(DISTRUST + "it misses its own records by " + Numbers.text(1000 * rmseV, 3)
                    + " mV. The page shows which");
        }
        return found;
    }

    /** Refuses a capacity that is far too small for the charge that flowed. */
    static void requireRoom(double capacityAh, double dischargedAh, String place) {
        if (dischargedAh > (1 + CAPACITY_REFUSED) * capacityAh) {
            throw new InputException(
                    place,
                    "the twin contradicts its data: " + capacities(capacityAh, dischargedAh),
                    "Check --capacity and --checks, and with 'celltwin inspect' that the files are of one kind of cell.");
        }
    }

    private static String capacities(double capacityAh, double dischargedAh) {
        return "it holds " + Numbers.text(capacityAh, 3) + " Ah, but the deepest discharge gave "
                + Numbers.text(dischargedAh, 3) + " Ah";
    }

    static List<String> ofLaw(double capacityRmsePoints) {
        return capacityRmsePoints > LAW_POINTS
                ? List.of(DISTRUST + "its aging law misses its own capacity checks by "
                        + Numbers.text(capacityRmsePoints, 2) + " points")
                : List.of();
    }
}
