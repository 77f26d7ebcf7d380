package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.target.BuildLayout;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.onnx.OnnxExport;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.ShellWords;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write a model as an integer C99 library, with its tests and build files, or as ONNX.",
        footer = {
            "%nExamples:",
            "  celltwin export out/models/best.json --target cortex-m4 --out firmware",
            "  celltwin export out/models/best.json --format onnx --out onnx"
        })
final class ExportCommand extends Action {
    @Mixin
    private FirmwareOptions choices;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write.")
    private Path out;

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "Starts every name in the C, so that two models can be linked together (default: celltwin).")
    private String prefix = ExportOptions.DEFAULT_PREFIX;

    @Option(
            names = "--layout",
            split = ",",
            paramLabel = "NAME",
            description = "Also make the folder a library for zephyr, platformio or arduino.")
    private List<String> layouts = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "c (the default), or onnx for the float model, which needs no --target.")
    private String format = Names.of(Format.C);

    private enum Format {
        C,
        ONNX
    }

    @Override
    Answer execute(Workers workers) {
        return Names.parse(Format.class, format, "--format") == Format.ONNX ? writeOnnx() : writeC();
    }

    private Answer writeOnnx() {
        Model model = choices.model();
        List<String> files = OnnxExport.write(model, out);
        ObjectNode json = Json.object().put("out", out.toString());
        files.forEach(json.putArray("files")::add);
        json.set("inputs", Json.tree(model.head().names()));
        return new Answer(
                json,
                "Wrote " + String.join(" and ", files) + " to " + out + ". Its inputs, in order: "
                        + String.join(", ", model.head().names()) + ".");
    }

    private Answer writeC() {
        ExportOptions options = choices.options()
                .withPrefix(ExportOptions.checkPrefix(prefix, "--prefix"))
                .withLayouts(layouts.stream()
                        .map(name -> Names.parse(BuildLayout.class, name, "--layout"))
                        .toList());
        Firmware firmware = choices.firmware(options);
        List<String> files = firmware.export(out);
        FirmwareCost cost = firmware.estimate();

        ObjectNode json = Json.object().put("target", options.target().key()).put("out", out.toString());
        files.forEach(json.putArray("files")::add);
        json.set("estimated", Json.tree(cost));
        json.set("scores", Json.tree(firmware.scores()));

        List<String> lines = new ArrayList<>();
        lines.add("Wrote " + out + " for " + options.target().key() + ": " + firmware.description() + ".");
        lines.add(Numbers.format(
                "Estimated: %,d B of flash, %,d B of RAM, %,d cycles a %s.",
                cost.flashBytes(), cost.ramBytes(), cost.cycles(), firmware.unitOfWork()));
        firmware.scoreTable().forEach(row -> lines.add("  " + row));
        lines.add("Read " + out.resolve(prefix + ".h") + ", and check the C with: "
                + ShellWords.join("make", "-C", out.toString(), "test"));
        return new Answer(json, String.join("\n", lines));
    }
}
