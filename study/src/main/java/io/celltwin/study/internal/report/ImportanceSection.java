package io.celltwin.study.internal.report;

import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.LabelledRows;
import io.celltwin.study.internal.report.analysis.Importance;
import io.celltwin.study.internal.report.page.Bars;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.SortableTable;
import io.celltwin.study.internal.report.page.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Which inputs the model leans on.
 *
 * @param scale turns the labels into the unit
 */
record ImportanceSection(Model model, LabelledRows validation, double scale, String unit) {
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
        List<Block> blocks = new ArrayList<>(
                List.of(Text.plain(text), new Bars(title, Words.heading("Rise in mean absolute error", unit), bars)));
        if (model.input() instanceof Input.Statistics input) {
            blocks.add(SortableTable.of(
                    "Training ranges, outside which it must not be trusted",
                    List.of("Input", "From", "To", "Unit"),
                    model.head().inputs().stream()
                            .map(scale -> range(scale, input.counts()))
                            .toList()));
        }
        return new Section("Feature importance", blocks);
    }

    private static SortableTable.Row range(InputScale scale, CountScale counts) {
        double step = 100 * DeltaSohEstimator.SOH_INPUT_SIZE;
        String unit = "%";
        if (!scale.name().equals(DeltaSohEstimator.SOH_INPUT)) {
            WindowFeature feature = WindowFeature.ofKey(scale.name(), "the model");
            step = feature.step(counts);
            unit = feature.unit().replace("degC", "°C").replace('2', '²');
        }
        return SortableTable.Row.of(scale.name(), step * scale.min(), step * scale.max(), unit);
    }
}
