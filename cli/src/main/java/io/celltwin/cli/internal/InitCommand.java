package io.celltwin.cli.internal;

import io.celltwin.study.internal.Starter;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.ShellWords;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a commented study to start from.",
        footer = {"%nExample:", "  celltwin init my-study.yaml"})
final class InitCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "STUDY", description = "The file to write (default: study.yaml).")
    private Path file = Path.of("study.yaml");

    @Override
    Answer execute(Workers workers) {
        Path study = Starter.write(file);
        return new Answer(
                Json.object().put("study", study.toString()),
                "Wrote " + study + ", and schemas for your editor in " + study.resolveSibling(Starter.SCHEMA_FOLDER)
                        + ". Edit it, or run it as it is:\n  " + ShellWords.join("celltwin", "run", study.toString()));
    }
}
