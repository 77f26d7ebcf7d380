package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Study;
import io.celltwin.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a study. */
final class StudyOptions {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
    private Path file;

    @Option(
            names = "--out",
            order = 1,
            paramLabel = "DIR",
            description = "Where the results go (default: out/ and the study's name).")
    private @Nullable Path out;

    @Option(
            names = "--data",
            order = 2,
            paramLabel = "DIR",
            description = "Where the study's measured files are (default: beside it).")
    private @Nullable Path data;

    @Option(
            names = "--set",
            order = 3,
            paramLabel = "KEY=VALUE",
            description = "Replace one key of the study, whole, with a YAML value. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", order = 4, description = "Replace a dataset that was generated from other keys.")
    private boolean overwrite;

    Study request(Celltwin celltwin) {
        Study study = celltwin.study(file);
        for (String override : overrides) {
            String[] parts = override.split("=", 2);
            if (parts.length < 2) {
                throw new InputException(
                        "--set " + override, "this is not key=value", "Write it as --set design.runs=20.");
            }
            study.set(parts[0], parts[1]);
        }
        Optional.ofNullable(data).ifPresent(study::data);
        return overwrite ? study.overwrite() : study;
    }

    @Nullable
    Path out() {
        return out;
    }
}
