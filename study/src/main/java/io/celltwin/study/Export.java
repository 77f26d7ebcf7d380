package io.celltwin.study;

import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.format.ModelFile;
import java.nio.file.Path;
import java.util.List;

/** A request to write a model as an integer C99 library, as {@code celltwin export} does. */
public final class Export {
    /**
     * An exported library.
     *
     * @param files its sources, tests and build files
     * @param cost as estimated for the target
     */
    public record Result(List<Path> files, Cost cost) {}

    private final Path model;
    private ExportOptions options;

    Export(Path model, String target) {
        this.model = model;
        this.options = ExportOptions.of(Chips.named(target, "target"));
    }

    /**
     * Starts every name in the C, so that two models can be linked together.
     *
     * @param name "celltwin" by default
     * @return this request
     */
    public Export prefix(String name) {
        options = options.withPrefix(ExportOptions.checkPrefix(name, "prefix"));
        return this;
    }

    /**
     * Writes the library.
     *
     * @param out a folder, which need not exist
     * @return its files and its cost
     */
    public Result run(Path out) {
        Firmware firmware = new Firmware(ModelFile.read(model), options);
        return new Result(firmware.export(out).stream().map(out::resolve).toList(), Cost.of(firmware.estimate()));
    }
}
