package io.celltwin.cli.internal;

import io.celltwin.study.internal.Pipeline;
import io.celltwin.study.internal.StudyFile;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

    Pipeline pipeline(Workers workers) {
        StudyFile study = StudyFile.read(file, overrides, data);
        return new Pipeline(study, out == null ? study.defaultOut() : out, overwrite, workers);
    }
}
