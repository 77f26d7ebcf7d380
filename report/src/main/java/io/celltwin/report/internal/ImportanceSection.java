package io.celltwin.report.internal;

import io.celltwin.features.internal.Feature;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.report.internal.analysis.Importance;
import io.celltwin.report.internal.page.Bars;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.List;

/** Which inputs the model leans on, and the ranges in which it has seen them. */
record ImportanceSection(Model model, LabelledRows validation) {
    private static final int MAX_BARS = 25;

    Section section() {
        boolean accumulates = model.readout().accumulating().isPresent();
        double scale = accumulates
                ? Scaled.lossRate(model.extractor().windowS())
                : model.estimand().scale();
        String unit = accumulates ? Scaled.LOSS_RATE_UNIT : model.estimand().errorUnit();
        List<Importance> all =
                Importance.of(model.head(), validation, model.origin().seed());
        List<Bars.Bar> bars = all.stream()
                .limit(MAX_BARS)
                .map(each -> new Bars.Bar(each.input(), scale * each.rise(), Colour.BLUE))
                .toList();
        String text = "How much the error grows when one input is shuffled among the validation rows. Inputs that tell"
                + " the same story share the credit, so a short bar does not prove that an input can go.";
        if (model.correction().isPresent()) {
            text += " These are the inputs of the loss; the direct SOH reading that is blended in is not shown.";
        }
        String title = all.size() > MAX_BARS ? "The first " + MAX_BARS + " of " + all.size() + " inputs" : "By input";
        return Section.of(
                "Feature importance",
                Text.plain(text),
                new Bars(title, Words.heading("Rise in mean absolute error", unit), bars),
                SortableTable.of(
                        "Training ranges, outside which it must not be trusted",
                        List.of("Input", "From", "To", "Unit"),
                        model.head().inputs().stream().map(this::range).toList()));
    }

    private SortableTable.Row range(InputScale scale) {
        Feature feature = model.input(scale.name());
        boolean relative =
                model.readout().relativeTo().filter(scale.name()::equals).isPresent();
        String unit = relative
                ? "K from the last"
                : feature.unit().replace("degC", "°C").replace('2', '²');
        return SortableTable.Row.of(scale.name(), feature.value(scale.min()), feature.value(scale.max()), unit);
    }
}
