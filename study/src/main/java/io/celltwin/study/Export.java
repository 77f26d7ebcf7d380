package io.celltwin.study;

import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.target.BuildLayout;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.internal.Firmwares;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Range;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A request to write a model as an integer C99 library, or to measure it, as {@code export} and {@code measure} do. */
public final class Export {
    /** An exported library's sources, tests and build files, and its cost as estimated for the target. */
    public record Result(List<Path> files, Cost cost) {}

    /**
     * An exported library, with its {@code files} named within the folder {@code out}. The model's {@code scores} are
     * by part of the data, where "validation_float" is from before quantising, and {@code scoreTable} has them as lines
     * of text. The estimated cycles are for one {@code unitOfWork}: a "window" or a "prediction".
     */
    public record Details(
            String target,
            Path out,
            List<String> files,
            Cost estimated,
            Map<String, Map<String, Double>> scores,
            @Hidden List<String> scoreTable,
            @Hidden String description,
            @Hidden String unitOfWork) {}

    private final RequestContext context;
    private final Path model;
    private ExportOptions options;

    Export(RequestContext context, Path model, String target) {
        this.context = context;
        this.model = model;
        this.options = ExportOptions.of(Chips.named(target, context.place("target")));
    }

    /** Starts every name in the C with this instead of "celltwin", so that two models can be linked together. */
    public Export prefix(String name) {
        options = options.withPrefix(ExportOptions.checkPrefix(name, context.place("prefix")));
        return this;
    }

    /** Chooses the form of trees: "table", the default and smaller, or "branches", which is faster. */
    public Export trees(String form) {
        options = options.withTrees(Names.parse(TreeForm.class, form, context.place("trees")));
        return this;
    }

    /** Chooses the encoding of the Xpulp instructions for pulpissimo: "pulp", the default, or "corev". */
    public Export xpulp(String encoding) {
        options = options.withXpulp(Names.parse(ExportOptions.XpulpEncoding.class, encoding, context.place("xpulp")));
        return this;
    }

    /** Also makes the folder a library for other build systems: "zephyr", "platformio" or "arduino". */
    public Export layouts(String... names) {
        options = options.withLayouts(Arrays.stream(names)
                .map(name -> Names.parse(BuildLayout.class, name, context.place("layouts")))
                .toList());
        return this;
    }

    /** Sets the clock from which {@link #measure} estimates the latency, by default the target's own. */
    public Export clockMhz(double megahertz) {
        double clock = Range.POSITIVE.check(megahertz, context.place("clockMhz"));
        options = options.withSilicon(clock, options.picojoulesPerCycle());
        return this;
    }

    /** Sets the energy of a cycle for {@link #measure}, by default the target's own. */
    public Export energyPjPerCycle(double picojoules) {
        double energy = Range.POSITIVE.check(picojoules, context.place("energyPjPerCycle"));
        options = options.withSilicon(options.clockMhz(), energy);
        return this;
    }

    /** Writes the library into a folder, which need not exist. */
    public Result run(Path out) {
        Details library = runDetailed(out);
        return new Result(library.files().stream().map(out::resolve).toList(), library.estimated());
    }

    /** As {@link #run}, and returns all that the command reports. */
    public Details runDetailed(Path out) {
        Firmware firmware = firmware();
        return new Details(
                options.target().key(),
                out,
                List.copyOf(firmware.export(out)),
                Cost.of(firmware.estimate()),
                Ordered.mapValues(firmware.scores(), Ordered::copy),
                List.copyOf(firmware.scoreTable()),
                firmware.description(),
                firmware.unitOfWork());
    }

    /** Cross-compiles the library, checks it against Java under emulation, and counts what it takes. */
    public FirmwareMeasurement measure() {
        Firmware firmware = firmware();
        return FirmwareMeasurement.of(firmware, firmware.measure(context.workers()));
    }

    private Firmware firmware() {
        return Firmwares.of(ModelFile.read(model), options);
    }
}
