package io.celltwin.cli.internal;

import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.target.Chip;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.mcu.internal.target.ExportOptions.XpulpEncoding;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code export} and {@code measure} share: the model, and the choices that shape its C. */
final class FirmwareOptions {
    @Parameters(paramLabel = "MODEL", description = "A model file, such as models/best.json.")
    private Path model;

    @Option(
            names = "--target",
            paramLabel = "T",
            completionCandidates = Targets.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private @Nullable String target;

    @Option(
            names = "--trees",
            paramLabel = "FORM",
            description = "Write trees as a table (the default, smaller) or as branches (faster).")
    private String trees = Names.of(TreeForm.TABLE);

    @Option(
            names = "--xpulp",
            paramLabel = "ENCODING",
            description = "For pulpissimo: pulp (the default, PULPissimo's own core) or corev (CV32E40P v2).")
    private String xpulp = Names.of(XpulpEncoding.PULP);

    ExportOptions options() {
        if (target == null) {
            throw new InputException(
                    "--target", "it is missing", "Give one of: " + String.join(", ", new Targets()) + ".");
        }
        return ExportOptions.of(Chips.named(target, "--target"))
                .withTrees(Names.parse(TreeForm.class, trees, "--trees"))
                .withXpulp(Names.parse(XpulpEncoding.class, xpulp, "--xpulp"));
    }

    Firmware firmware(ExportOptions options) {
        return new Firmware(model(), options);
    }

    Model model() {
        return ModelFile.read(model);
    }

    static final class Targets implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Chips.ALL.stream().map(Chip::key).iterator();
        }
    }
}
