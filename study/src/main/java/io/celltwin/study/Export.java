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
    /**
     * An exported library.
     *
     * @param files its sources, tests and build files
     * @param cost as estimated for the target
     */
    public record Result(List<Path> files, Cost cost) {}

    /**
     * An exported library, with the model's scores.
     *
     * @param target its name
     * @param out the folder
     * @param files within the folder
     * @param estimated for the target
     * @param scores on each part of the data; "validation_float" is from before quantising
     * @param scoreTable the same as lines of text
     * @param description of the model
     * @param unitOfWork what the cycles are for: "window" or "prediction"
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

    /**
     * Starts every name in the C, so that two models can be linked together.
     *
     * @param name "celltwin" by default
     * @return this request
     */
    public Export prefix(String name) {
        options = options.withPrefix(ExportOptions.checkPrefix(name, context.place("prefix")));
        return this;
    }

    /**
     * Chooses the form of trees.
     *
     * @param form "table", the default and smaller, or "branches", which is faster
     * @return this request
     */
    public Export trees(String form) {
        options = options.withTrees(Names.parse(TreeForm.class, form, context.place("trees")));
        return this;
    }

    /**
     * Chooses the encoding of the Xpulp instructions, for pulpissimo.
     *
     * @param encoding "pulp", the default, or "corev"
     * @return this request
     */
    public Export xpulp(String encoding) {
        options = options.withXpulp(Names.parse(ExportOptions.XpulpEncoding.class, encoding, context.place("xpulp")));
        return this;
    }

    /**
     * Also makes the folder a library for other build systems.
     *
     * @param names "zephyr", "platformio" or "arduino"
     * @return this request
     */
    public Export layouts(String... names) {
        options = options.withLayouts(Arrays.stream(names)
                .map(name -> Names.parse(BuildLayout.class, name, context.place("layouts")))
                .toList());
        return this;
    }

    /**
     * Sets the clock from which {@link #measure} estimates the latency.
     *
     * @param megahertz by default the target's own
     * @return this request
     */
    public Export clockMhz(double megahertz) {
        double clock = Range.POSITIVE.check(megahertz, context.place("clockMhz"));
        options = options.withSilicon(clock, options.picojoulesPerCycle());
        return this;
    }

    /**
     * Sets the energy of a cycle, for {@link #measure}.
     *
     * @param picojoules by default the target's own
     * @return this request
     */
    public Export energyPjPerCycle(double picojoules) {
        double energy = Range.POSITIVE.check(picojoules, context.place("energyPjPerCycle"));
        options = options.withSilicon(options.clockMhz(), energy);
        return this;
    }

    /**
     * Writes the library.
     *
     * @param out a folder, which need not exist
     * @return its files and its cost
     */
    public Result run(Path out) {
        Details library = runDetailed(out);
        return new Result(library.files().stream().map(out::resolve).toList(), library.estimated());
    }

    /**
     * Writes the library, and also reports the model's scores.
     *
     * @param out a folder, which need not exist
     * @return all that the command reports
     */
    public Details runDetailed(Path out) {
        Firmware firmware = firmware();
        return new Details(
                options.target().key(),
                out,
                List.copyOf(firmware.export(out)),
                Cost.of(firmware.estimate()),
                Ordered.deepCopy(firmware.scores()),
                List.copyOf(firmware.scoreTable()),
                firmware.description(),
                firmware.unitOfWork());
    }

    /**
     * Cross-compiles the library, checks it against Java under emulation, and counts what it takes.
     *
     * @return the check and the counts
     */
    public FirmwareMeasurement measure() {
        Firmware firmware = firmware();
        return FirmwareMeasurement.of(firmware, firmware.measure(context.workers()));
    }

    private Firmware firmware() {
        return Firmwares.of(ModelFile.read(model), options);
    }
}
