package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: its common options, and an answer that is either JSON or text. */
abstract class Action implements Callable<Integer> {
    /** A command's answer, for a program and for a person. */
    record Answer(JsonNode json, String text, boolean succeeded) {
        Answer(JsonNode json, String text) {
            this(json, text, true);
        }
    }

    @Option(names = "--json", order = 100, description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            order = 101,
            description = "Show no progress. Warnings still appear.")
    private boolean quiet;

    @Option(names = "--threads", order = 102, paramLabel = "N", description = "Threads to use (default: every core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Spec
    private CommandSpec spec;

    abstract Answer execute(Workers workers);

    @Override
    public final Integer call() {
        Range.of(1, 4096).check(threads, "--threads");
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("celltwin.terminal");
        Progress progress = new ConsoleProgress(spec.commandLine().getErr(), quiet, terminal);
        Answer answer = execute(new Workers(threads, progress));
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? Json.text(answer.json()) : answer.text().stripTrailing() + "\n");
        return answer.succeeded() ? 0 : 1;
    }
}
