package io.celltwin.cli.internal;

import io.celltwin.study.internal.Results;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.study.internal.Summary;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Run every stage of a study, skipping those whose inputs have not changed.",
        footer = {
            "%nExamples:",
            "  celltwin run examples/quickstart.yaml",
            "  celltwin run examples/nasa.yaml --data nasa --set seed=2 --out out/nasa-2"
        })
final class RunCommand extends Action {
    @Mixin
    private StudyOptions options;

    @Override
    Answer execute(Workers workers) {
        StudyOutcome outcome = options.pipeline(workers).run();
        Results results = outcome.results();
        String files = Numbers.format(
                "%nReport:    %s%nModel:     %s%nFirmware:  %s (try 'make test' there)",
                results.report(), results.models().best(), results.firmware());
        return new Answer(Summary.json(outcome), Summary.text(outcome) + files);
    }
}
