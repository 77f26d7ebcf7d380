package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Study;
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
    Answer execute(Celltwin celltwin) {
        Study.Details study = options.request(celltwin).exploreDetailed(options.out());
        return new Answer(study, study.summary() + "\nModels: " + study.models());
    }
}
