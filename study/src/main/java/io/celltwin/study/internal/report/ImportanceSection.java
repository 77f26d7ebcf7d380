package io.celltwin.study.internal.report;

import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Rows;
import io.celltwin.study.internal.report.analysis.Importance;
import io.celltwin.study.internal.report.page.Bars;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import java.util.List;

/**
 * Which inputs the model leans on.
 *
 * @param scale turns the labels into the unit
 */
record ImportanceSection(Model model, Rows validation, double scale, String unit) {
    private static final int MAX_BARS = 25;

    Section section() {
        List<Importance> all =
                Importance.of(model.head(), validation, model.origin().seed());
        List<Bars.Bar> bars = all.stream()
                .limit(MAX_BARS)
                .map(each -> new Bars.Bar(each.input(), scale * each.rise(), Colour.BLUE))
                .toList();
        String text = "How much the error grows when one input is shuffled among the validation rows. Inputs that tell"
                + " the same story share the credit, so a short bar does not prove that an input can go.";
        if (model.blend() != null) {
            text += " These are the inputs of the loss; the direct SOH reading that is blended in is not shown.";
        }
        String title = all.size() > MAX_BARS ? "The first " + MAX_BARS + " of " + all.size() + " inputs" : "By input";
        return Section.of(
                "Feature importance",
                Text.plain(text),
                new Bars(title, Words.heading("Rise in mean absolute error", unit), bars));
    }
}
