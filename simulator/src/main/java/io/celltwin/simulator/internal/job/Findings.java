package io.celltwin.simulator.internal.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a job found, for a program and for a person. */
public record Findings(ObjectNode json, String text) {
    /** Enough for any use, and few enough to hide the last bits of a stop that was found by bisection. */
    private static final int DIGITS = 10;

    static double tidy(double value) {
        return Math.abs(value) < 1e-9 ? 0 : Numbers.round(value, DIGITS);
    }

    /** The cell at the end of a run. */
    static Findings of(RunResult end) {
        ObjectNode json = Json.object()
                .put("duration_s", tidy(end.durationS()))
                .put("soc", tidy(end.soc()))
                .put("current_A", tidy(end.currentA()))
                .put("voltage_V", tidy(end.voltageV()))
                .put("temperature_degC", tidy(end.temperatureDegC()))
                .put("capacity_soh", tidy(end.health().capacitySoh()))
                .put("resistance_soh", tidy(end.health().resistanceSoh()));
        String text = Numbers.format(
                "After %s: SOC %.4f, %.4f V, %.2f degC, capacity SOH %.5f, resistance SOH %.5f\n",
                Durations.text(end.durationS()),
                end.soc(),
                end.voltageV(),
                end.temperatureDegC(),
                end.health().capacitySoh(),
                end.health().resistanceSoh());
        return new Findings(json, text);
    }

    static String wrote(@Nullable Path out) {
        return out == null ? "" : "Wrote " + out + "\n";
    }
}
