package io.celltwin.cli.internal;

import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.measure.Measurement.Assumptions;
import io.celltwin.mcu.internal.measure.Measurement.Usage;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "measure",
        description = "Cross-compile a model's C, check it against Java under emulation, and count what it takes.",
        footer = {"%nExample:", "  celltwin measure out/models/best.json --target pulpissimo"})
final class MeasureCommand extends Action {
    private static final int FUNCTIONS_SHOWN = 5;

    @Mixin
    private FirmwareOptions choices;

    @Option(names = "--clock", paramLabel = "MHZ", description = "Your chip's clock in MHz, for the latency.")
    private @Nullable Double clockMhz;

    @Option(names = "--energy-per-cycle", paramLabel = "PJ", description = "Your chip's energy for a cycle, in pJ.")
    private @Nullable Double picojoulesPerCycle;

    @Override
    Answer execute(Workers workers) {
        Firmware firmware = choices.firmware(choices.options()
                .withSilicon(positive(clockMhz, "--clock"), positive(picojoulesPerCycle, "--energy-per-cycle")));
        Measurement measurement = firmware.measure(workers);

        List<String> lines = new ArrayList<>();
        lines.add(measurement.target() + ", " + measurement.compiler() + ": " + firmware.description() + ".");
        if (measurement.bitExact()) {
            lines.add(Numbers.format("Bit for bit equal to Java in all %,d checks.", measurement.checks()));
        } else {
            lines.add("NOT equal to Java, so do not ship this build. The first differences:");
            measurement.mismatches().forEach(mismatch -> lines.add("  " + mismatch));
        }
        Usage usage = measurement.usage();
        if (usage != null) {
            lines.addAll(describe(usage, firmware.unitOfWork()));
            lines.add("\nMeans over " + measurement.workload() + ". This ran under QEMU: nothing ran on silicon.");
        } else if (measurement.bitExact()) {
            lines.add("Bytes and cycles are counted only for a microcontroller, such as --target cortex-m4.");
        }
        return new Answer(measurement.json(), String.join("\n", lines), measurement.bitExact());
    }

    private static @Nullable Double positive(@Nullable Double value, String option) {
        return value == null ? null : Range.POSITIVE.check(value, option);
    }

    private static List<String> describe(Usage usage, String unitOfWork) {
        Assumptions assumed = usage.assumptions();
        List<String> lines = new ArrayList<>(List.of(
                "\nCounted",
                row("flash", grouped(usage.flashBytes()), "B   code, constants and support routines"),
                row(
                        "RAM",
                        grouped(usage.ramBytes()),
                        "B   " + usage.stateBytes() + " of state, " + usage.stackBytes() + " of stack"),
                row("instructions", grouped(usage.instructions()), "    for one " + unitOfWork),
                "Estimated",
                row(
                        "cycles",
                        grouped(usage.cycles()),
                        "    worst " + grouped(usage.worstCycles()) + "; no wait states, " + assumed.timing()),
                row(
                        "latency",
                        Numbers.text(usage.latencyMs(), 3),
                        "ms  at " + Numbers.text(assumed.clockMhz()) + " MHz"),
                row(
                        "energy",
                        Numbers.text(usage.energyMicrojoules(), 3),
                        "uJ  at " + Numbers.text(assumed.picojoulesPerCycle()) + " pJ a cycle ("
                                + assumed.energySource() + ")"),
                "Where the cycles go"));
        usage.functions().stream()
                .limit(FUNCTIONS_SHOWN)
                .forEach(share -> lines.add(Numbers.format("  %,9d  %s", share.cycles(), share.function())));
        return lines;
    }

    private static String grouped(long value) {
        return Numbers.format("%,d", value);
    }

    private static String row(String name, String value, String note) {
        return Numbers.format("  %-13s%9s %s", name, value, note);
    }
}
