package io.celltwin.cell.internal;

import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.support.internal.Durations;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything in a cell file.
 *
 * @param thermal null for a cell that stays at the ambient temperature
 * @param aging null for a cell that never ages
 */
public record Cell(
        CellDescription about,
        double capacityAh,
        VoltageLimits limits,
        Circuit circuit,
        @Nullable Thermal thermal,
        @Nullable Aging aging,
        @Nullable FitRecord fit) {
    /** The temperature that is meant where none is given. */
    public static final double ROOM_DEGC = 25;

    /** What to tell someone whose cell has no aging law. */
    public static final String AGING_REMEDY =
            "Fit one with 'fit --checkups', or borrow one, as with 'fit --base lg-m50'.";

    /** A cell that is only a circuit: it stays at the ambient temperature and never ages. */
    public static Cell of(String name, double capacityAh, VoltageLimits limits, Circuit circuit) {
        return new Cell(new CellDescription(name, "", "", List.of()), capacityAh, limits, circuit, null, null, null);
    }

    /**
     * The aged cell. This is the only place where health meets the parameters: the tables are read at the capacity SOH, and
     * the resistance factor multiplies the resistances that they give.
     */
    public AgedCell at(Health health) {
        double soh = health.capacitySoh();
        return circuit.changesShape() ? aged(health, circuit.atSoh(soh), soh) : aged(health, circuit, Double.NaN);
    }

    /**
     * The same for a reader that follows a slow change of health, and keeps its tables until the SOH has moved by a step.
     * The engine calls it at every update of aging, and the filter whenever its estimate moves, so it must stay cheap.
     */
    public AgedCell at(Health health, AgedCell before, double sohStep) {
        double soh = health.capacitySoh();
        return Math.abs(soh - before.tablesSoh()) > sohStep
                ? aged(health, circuit.atSoh(soh), soh)
                : aged(health, before.tables(), before.tablesSoh());
    }

    private AgedCell aged(Health health, Circuit tables, double tablesSoh) {
        double soh = health.capacitySoh();
        return new AgedCell(
                tables,
                tablesSoh,
                health.resistanceFactor(),
                capacityAh * soh,
                1 / (capacityAh * Durations.HOUR_S * soh));
    }

    /** The health of a cell that starts at a capacity SOH, with the resistance factor that its law gives there. */
    public Health healthAt(double soh) {
        return aging == null ? new Health(soh, 1) : new AgingIntegrator(aging, this::ocvV, 1, soh).health();
    }

    /** The DC resistance over the new cell's: the factor, and what tables over SOH add to it in the middle of the SOC axis. */
    public double resistanceGrowth(Health health) {
        return health.resistanceFactor() * (middleOhm(health) / middleOhm(Health.NEW));
    }

    private double middleOhm(Health health) {
        Circuit tables = at(health).tables();
        return IntStream.rangeClosed(3, 8)
                .mapToDouble(tenth -> tables.dcOhm(tenth / 10.0, capacityAh))
                .sum();
    }

    public String name() {
        return about.name();
    }

    /** The new cell's open-circuit voltage at 25 degC. */
    public double ocvV(double soc) {
        return circuit.ocvV().at(soc, ROOM_DEGC, false);
    }

    /** The health, from new, after a time under steady stress that holds so many cycles of the stress's depth. */
    public Health healthAfter(Stress stress, double seconds, double cycles) {
        return aging == null
                ? Health.NEW
                : aging.health(aging.law().start(this::ocvV).add(stress, seconds, cycles));
    }

    public Cell scaled(CellScaling scale) {
        return new Cell(
                about,
                capacityAh * scale.capacity(),
                limits,
                circuit.mapResistances(resistance -> resistance.times(scale.resistance())),
                thermal == null ? null : thermal.withCoolingTimes(scale.cooling()),
                aging == null ? null : aging.scaled(scale.agingRate(), scale.resistanceGrowth()),
                fit);
    }

    public Cell withAbout(CellDescription other) {
        return new Cell(other, capacityAh, limits, circuit, thermal, aging, fit);
    }

    public Cell withCircuit(Circuit other) {
        return new Cell(about, capacityAh, limits, other, thermal, aging, fit);
    }

    public Cell withThermal(@Nullable Thermal other) {
        return new Cell(about, capacityAh, limits, circuit, other, aging, fit);
    }

    public Cell withAging(@Nullable Aging other) {
        return new Cell(about, capacityAh, limits, circuit, thermal, other, fit);
    }

    public Cell withFit(FitRecord other) {
        return new Cell(about, capacityAh, limits, circuit, thermal, aging, other);
    }
}
