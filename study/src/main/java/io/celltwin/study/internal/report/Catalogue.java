package io.celltwin.study.internal.report;

import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.support.internal.ShellWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How one study's candidates and scores are named, in every section alike. */
final class Catalogue {
    private final StudyOutcome outcome;
    private final Map<String, String> settings = new HashMap<>();

    Catalogue(StudyOutcome outcome) {
        this.outcome = outcome;
    }

    /** The settings that set a candidate apart from the rest of its family. */
    String settings(Candidate candidate) {
        return settings.computeIfAbsent(
                candidate.name(),
                name -> candidate.describeAmong(outcome.exploration().candidates()));
    }

    /** The command that exports a candidate from the report's folder; empty if its model was not kept. */
    String exportCommand(Candidate candidate) {
        if (!outcome.exploration().test().containsKey(candidate.name())) {
            return "";
        }
        return ShellWords.join(
                "celltwin",
                "export",
                "models/" + candidate.name() + ".json",
                "--target",
                target(),
                "--out",
                "firmware-" + candidate.name());
    }

    String target() {
        return outcome.export().target().key();
    }

    /** The name of the score that the search ranks by, within a sentence. */
    String errorName() {
        return Words.inSentence(Words.label(outcome.exploration().rankBy()));
    }

    String errorUnit() {
        return unit(outcome.exploration().rankBy());
    }

    /** Plain errors are in the unit of the model's target; every other score names its own. */
    String unit(String score) {
        return List.of("mae", "rmse").contains(score) ? outcome.model().target().errorUnit() : Words.unit(score);
    }

    String heading(String score) {
        return Words.heading(Words.label(score), unit(score));
    }
}
