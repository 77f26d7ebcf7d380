package io.celltwin.fitting.internal;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Measures an invented cell with noisy instruments. It integrates by plain small steps, and shares no code with the twin. */
public final class Lab {
    public static final double CAPACITY_AH = 2;
    public static final double R0_OHM = 0.04;
    public static final double[] PAIR_OHM = {0.02, 0.03};
    public static final double[] TAU_S = {20, 400};
    public static final double ENERGY_J_PER_MOL = 35e3;
    public static final double HEAT_CAPACITY_J_PER_K = 45;
    public static final double CONDUCTANCE_W_PER_K = 0.1;
    public static final double NOISE_V = 0.002;

    private static final double LOWER_V = 2.7;
    private static final double SUBSTEP_S = 0.25;

    private final Random random;
    private double ambientDegC = 25;
    private double soh = 1;
    private double resistanceFactor = 1;
    private double bendVPerLoss;

    public Lab(long seed) {
        random = new Random(seed);
    }

    public static double ocvV(double soc) {
        return 3.4 + 0.5 * soc + 0.3 * soc * soc * soc - 0.7 * Math.exp(-soc / 0.04);
    }

    public static FitResult fit(List<Trace> records) {
        return fit(records.stream().map(CellLog::of).toList(), 1);
    }

    public static FitResult fit(List<CellLog> logs, int threads) {
        return Fitter.fit("lab", logs, List.of(), null, new Workers(threads, Progress.SILENT));
    }

    /** A copy with other currents, voltages or ambients. */
    public static Trace altered(
            Trace trace, DoubleUnaryOperator currentA, DoubleUnaryOperator voltageV, DoubleUnaryOperator ambientDegC) {
        return new Trace(
                trace.name(),
                Double.NaN,
                trace.timeS(),
                Arrays.stream(trace.currentA()).map(currentA).toArray(),
                Arrays.stream(trace.voltageV()).map(voltageV).toArray(),
                trace.temperatureDegC(),
                Arrays.stream(trace.ambientDegC()).map(ambientDegC).toArray(),
                trace.counterAh(),
                trace.cycleCount(),
                trace.gaps(),
                Map.of());
    }

    public Lab at(double degC) {
        ambientDegC = degC;
        return this;
    }

    public Lab aged(double capacitySoh, double resistanceTimes) {
        soh = capacitySoh;
        resistanceFactor = resistanceTimes;
        return this;
    }

    /** Makes the open-circuit voltage bulge with age: at half charge, by so much for each unit of SOH that is lost. */
    public Lab bending(double voltsPerLoss) {
        bendVPerLoss = voltsPerLoss;
        return this;
    }

    /** C/25 from full to empty. */
    public Trace slow() {
        return record("slow", 1, 200, timeS -> -CAPACITY_AH / 25);
    }

    public Trace constant(String name, double rateC) {
        return record(name, 1, 10, timeS -> -rateC * CAPACITY_AH);
    }

    /** Rests, discharges of up to 2C and a few charges, each of 10 s to 3 minutes, until the cell is empty. */
    public Trace drive(String name, double soc) {
        double[] pulse = {0, 0};
        return record(name, soc, 4, timeS -> {
            if (timeS >= pulse[0]) {
                pulse[0] = timeS + 10 + 170 * Math.pow(random.nextDouble(), 2);
                boolean rests = timeS > 100 && random.nextInt(4) == 0;
                pulse[1] = rests ? 0 : CAPACITY_AH * random.nextDouble(-2, timeS < 600 ? -0.5 : 0.5);
            }
            return pulse[1];
        });
    }

    /** From a rest until the lower limit. The load is asked once a row, and moves in a straight line between rows. */
    private Trace record(String name, double startSoc, double periodS, DoubleUnaryOperator loadA) {
        List<double[]> rows = new ArrayList<>();
        double soc = startSoc;
        double degC = ambientDegC;
        double[] pairV = new double[PAIR_OHM.length];
        double currentA = 0;
        for (double timeS = 0; ; timeS += periodS) {
            double bendV = bendVPerLoss * (1 - soh) * Math.sin(Math.PI * soc);
            double voltageV = ocvV(soc) + bendV + currentA * R0_OHM * factor(degC) + pairV[0] + pairV[1];
            if (voltageV < LOWER_V) {
                return trace(name, rows);
            }
            rows.add(new double[] {
                timeS, currentA, random.nextGaussian(voltageV, NOISE_V), random.nextGaussian(degC, 0.05), ambientDegC
            });
            double nextA = loadA.applyAsDouble(timeS);
            for (double withinS = SUBSTEP_S / 2; withinS < periodS; withinS += SUBSTEP_S) {
                double nowA = currentA + (nextA - currentA) * withinS / periodS;
                double factor = factor(degC);
                double lossW = nowA * (nowA * R0_OHM * factor + pairV[0] + pairV[1]);
                for (int pair = 0; pair < pairV.length; pair++) {
                    pairV[pair] += (nowA * PAIR_OHM[pair] * factor - pairV[pair]) * SUBSTEP_S / TAU_S[pair];
                }
                degC += (lossW - CONDUCTANCE_W_PER_K * (degC - ambientDegC)) * SUBSTEP_S / HEAT_CAPACITY_J_PER_K;
                soc += nowA * SUBSTEP_S / 3600 / (CAPACITY_AH * soh);
            }
            currentA = nextA;
        }
    }

    private double factor(double degC) {
        return resistanceFactor * Math.exp(ENERGY_J_PER_MOL / 8.314 * (1 / (degC + 273.15) - 1 / 298.15));
    }

    private static Trace trace(String name, List<double[]> rows) {
        double[][] columns = new double[5][];
        Arrays.setAll(
                columns, column -> rows.stream().mapToDouble(row -> row[column]).toArray());
        return new Trace(
                name,
                Double.NaN,
                columns[0],
                columns[1],
                columns[2],
                columns[3],
                columns[4],
                Trace.unmeasured(rows.size()),
                Trace.unmeasured(rows.size()),
                new int[0],
                Map.of());
    }
}
