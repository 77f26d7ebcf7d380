package io.celltwin.fitting.internal;

import io.celltwin.support.internal.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes the CSV of an invented cell under a tester's protocol. The cell is an OCV and one resistance. */
final class Cycler {
    static final double OHM = 0.05;

    private static final double PERIOD_S = 60;
    private static final String HEADER =
            "Test Time / s,Unix Time / s,Current / A,Voltage / V,Cycle Count / 1,Net Capacity / Ah\n";

    private final StringBuilder rows = new StringBuilder();
    private double capacityAh = 2;
    private double soc = 1;
    private double timeS;
    private double unixS = 1.6e9;
    private double counterAh;
    private double chargeGain = 1;
    private int cycle = 1;

    Cycler holding(double capacityAh) {
        this.capacityAh = capacityAh;
        return this;
    }

    /** Has the tester see so many times the charging current that flows. */
    Cycler overcounting(double chargeGain) {
        this.chargeGain = chargeGain;
        return this;
    }

    Cycler rest() {
        for (int row = 0; row < 4; row++) {
            pass(row == 0 ? 0 : PERIOD_S, 0);
            row(0, Lab.ocvV(soc));
        }
        return this;
    }

    /** A constant current up to a voltage, with a row at each end. */
    Cycler until(double currentA, double limitV) {
        row(currentA, Lab.ocvV(soc) + currentA * OHM);
        for (int second = 1; (limitV - Lab.ocvV(soc) - currentA * OHM) * currentA > 0; second++) {
            pass(1, currentA);
            if (second % PERIOD_S == 0) {
                row(currentA, Lab.ocvV(soc) + currentA * OHM);
            }
        }
        return row(currentA, limitV);
    }

    /** A charge at 1 A with its hold at 4.2 V, and a rest. It ends the cycle. */
    Cycler charge() {
        until(1, 4.2);
        for (int second = 1; 4.2 - Lab.ocvV(soc) > 0.05 * OHM; second++) {
            double currentA = (4.2 - Lab.ocvV(soc)) / OHM;
            pass(1, currentA);
            if (second % PERIOD_S == 0) {
                row(currentA, 4.2);
            }
        }
        row(0.05, 4.2);
        cycle++;
        return rest();
    }

    /** A discharge at 2 A to 2.7 V and a charge, for each capacity. */
    Cycler cycles(int count, double fromAh, double lossAh) {
        for (int each = 0; each < count; each++) {
            holding(fromAh - each * lossAh).rest().until(-2, 2.7).rest().charge();
        }
        return this;
    }

    /** Time in which nothing is logged, and the count of cycles moves on by so many. */
    Cycler unlogged(double hours, int cycles) {
        pass(3600 * hours, 0);
        cycle += cycles;
        return this;
    }

    Cycler row(double currentA, double voltageV) {
        rows.append(Numbers.format(
                "%.1f,%.1f,%.5f,%.4f,%d,%.5f\n", timeS, unixS, seen(currentA), voltageV, cycle, counterAh));
        return this;
    }

    /** Writes the rows so far. The time and the counters then start anew, as in a tester's next file. */
    Path save(Path file) throws IOException {
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out =
                        file.toString().endsWith(".xz") ? new XZOutputStream(plain, new LZMA2Options(0)) : plain) {
            out.write((HEADER + rows).getBytes(StandardCharsets.UTF_8));
        }
        rows.setLength(0);
        timeS = 0;
        counterAh = 0;
        cycle = 1;
        return file;
    }

    private double seen(double currentA) {
        return currentA > 0 ? chargeGain * currentA : currentA;
    }

    private void pass(double seconds, double currentA) {
        timeS += seconds;
        unixS += seconds;
        counterAh += seen(currentA) * seconds / 3600;
        soc += currentA * seconds / 3600 / capacityAh;
    }
}
