package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Notation;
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
    Answer execute(Celltwin celltwin) {
        Celltwin.StarterStudy starter = celltwin.init(file);
        String run = Notation.command("celltwin", "run", starter.study().toString());
        return new Answer(
                starter,
                "Wrote " + starter.study() + ", and schemas for your editor in " + starter.schemas()
                        + ". Edit it, or run it as it is:\n  " + run);
    }
}
