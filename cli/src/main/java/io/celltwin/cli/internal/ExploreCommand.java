package io.celltwin.cli.internal;

import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.study.internal.Summary;
import io.celltwin.support.internal.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "explore",
        description = "Train a study's models and choose one, generating its dataset first if need be.",
        footer = {"%nExample:", "  celltwin explore examples/quickstart.yaml --set export.max_flash_kB=8"})
final class ExploreCommand extends Action {
    @Mixin
    private StudyOptions options;

    @Override
    Answer execute(Workers workers) {
        StudyOutcome outcome = options.pipeline(workers).explore();
        return new Answer(
                Summary.json(outcome),
                Summary.text(outcome) + "\nModels: "
                        + outcome.results().models().path());
    }
}
