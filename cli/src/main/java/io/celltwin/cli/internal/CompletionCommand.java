package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the script that completes commands and options in bash and zsh.",
        footer = {"%nExample:", "  celltwin completion > ~/.celltwin-completion", "  source ~/.celltwin-completion"})
final class CompletionCommand extends Action {
    @Spec
    private CommandSpec command;

    @Override
    Answer execute(Celltwin celltwin) {
        String script = AutoComplete.bash("celltwin", command.root().commandLine());
        return new Answer(Map.of("script", script), script);
    }
}
