package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Export;
import io.celltwin.support.InputException;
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
    private String trees = "table";

    @Option(
            names = "--xpulp",
            paramLabel = "ENCODING",
            description = "For pulpissimo: pulp (the default, PULPissimo's own core) or corev (CV32E40P v2).")
    private String xpulp = "pulp";

    Export request(Celltwin celltwin) {
        if (target == null) {
            throw new InputException(
                    "--target", "it is missing", "Give one of: " + String.join(", ", new Targets()) + ".");
        }
        return celltwin.export(model, target).trees(trees).xpulp(xpulp);
    }

    Path model() {
        return model;
    }

    static final class Targets implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Celltwin.targets().iterator();
        }
    }
}
