package io.celltwin.report.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.search.Pareto;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.List;

/** Every model that the search tried. */
record CandidatesSection(ModelSelection selection, Catalogue catalogue) {
    Section section() {
        Exploration exploration = selection.exploration();
        List<Candidate> front = exploration.front();
        String error = Words.inSentence(exploration.rankBy().heading());
        List<String> headings = List.of(
                "Model", "Settings", "Validation " + error, "Test " + error, "Operations", "Size (kB)", "On a front");
        List<SortableTable.Row> rows = exploration.candidates().stream()
                .sorted(Pareto.BY_ERROR)
                .map(each -> SortableTable.Row.of(
                                each.name(),
                                catalogue.settings(each),
                                each.error(),
                                exploration.testScores(each).get(exploration.rankBy()),
                                each.operations(),
                                each.bytes() / FirmwareCost.BYTES_PER_KB,
                                front.contains(each) ? "yes" : "")
                        .highlightedIf(each.equals(selection.best())))
                .toList();
        return Section.of(
                "Candidates",
                Text.plain(
                        "The choice rests on validation error and cost alone. Only the models worth keeping met the test"
                                + " data. Click a heading to sort; models/candidates.csv has every score and setting."),
                SortableTable.of("", headings, rows).widened());
    }
}
