package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Feature;
import io.celltwin.features.internal.SensorWindow;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;

/** A model of the user's own table: the caller computes the features and passes them to one function. */
record ColumnsCode(Model model) implements EstimatorCode {
    private static final int ROWS = 16;

    @Override
    public String folder() {
        return "columns";
    }

    @Override
    public String unitOfWork() {
        return "prediction";
    }

    @Override
    public List<NamedHead> heads() {
        return List.of(new NamedHead("estimate", "The estimate, in counts.", model.head()));
    }

    @Override
    public Map<String, Object> values() {
        Head head = model.head();
        List<String> constants = CText.constants(head.names());
        List<Map<String, Object>> columns = new ArrayList<>();
        for (InputScale scale : head.inputs()) {
            Feature feature = model.input(scale.name());
            columns.add(Map.of(
                    "constant", constants.get(columns.size()),
                    "comment", CText.plain(scale.name()),
                    "literal", CText.literal(scale.name()),
                    "size", CText.real(feature.countSize()),
                    "offset", literal(feature.offset()),
                    "fromOffset", fromOffset(feature.offset()),
                    "typical", scale.middle()));
        }
        String outputSize = CText.real(head.output().countSize());
        return Map.of(
                "columns",
                columns,
                "inputCount",
                columns.size(),
                "outputSize",
                outputSize,
                "outputFromOffset",
                fromOffset(model.readout().offset()));
    }

    private static String literal(double value) {
        return Double.toString(value).toLowerCase(Locale.ROOT);
    }

    private static String fromOffset(double offset) {
        return offset == 0 ? "" : " above an offset of " + CText.real(offset);
    }

    @Override
    public String emitTests(Sources sources, Extent extent, IntFunction<List<SensorWindow>> recorded) {
        Head head = model.head();
        Random random = new Random(2);
        List<Map<String, String>> rows = new ArrayList<>();
        for (int i = 0; i < ROWS; i++) {
            int[] row = head.inputs().stream()
                    .mapToInt(scale -> (int) random.nextLong(scale.min(), scale.max() + 1L))
                    .toArray();
            String expected = CText.number(head.counts(row, Arithmetic.INTEGER));
            rows.add(Map.of("inputs", CText.array(row, 2), "expected", expected));
        }
        sources.add("test/rows.h", "columns/rows.h", Map.of("rows", rows, "count", ROWS));
        sources.add("test/test_api.c", "columns/test_api.c");
        sources.add("test/bench.c", "columns/bench.c");
        return ROWS + " rows drawn from the training ranges";
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        return rates.code(50, 25).plus(new FirmwareCost(0, 32, 0));
    }
}
