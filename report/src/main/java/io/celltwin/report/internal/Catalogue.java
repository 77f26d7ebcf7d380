package io.celltwin.report.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.support.internal.ShellWords;
import java.util.HashMap;
import java.util.Map;

/** How one study's candidates and scores are named, in every section alike. */
final class Catalogue {
    private final ModelSelection selection;
    private final Map<String, String> settings = new HashMap<>();

    Catalogue(ModelSelection selection) {
        this.selection = selection;
    }

    /** The settings that set a candidate apart from the rest of its family. */
    String settings(Candidate candidate) {
        return settings.computeIfAbsent(
                candidate.name(),
                name -> candidate.describeAmong(selection.exploration().candidates()));
    }

    /** The command that exports a candidate from the report's folder; empty if its model was not kept. */
    String exportCommand(Candidate candidate) {
        if (!selection.exploration().test().containsKey(candidate.name())) {
            return "";
        }
        String name = candidate.name();
        return ShellWords.join(
                "celltwin", "export", "models/" + name + ".json", "--target", target(), "--out", "firmware-" + name);
    }

    String target() {
        return selection.export().target().key();
    }

    /** The name of the score that the search ranks by, within a sentence. */
    String errorName() {
        return Words.inSentence(selection.exploration().rankBy().label());
    }

    String errorUnit() {
        return selection.exploration().rankBy().unit();
    }
}
