package io.celltwin.mcu.internal.input;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.support.InputException;
import io.celltwin.traces.internal.table.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** A model of the user's own table: the caller computes the features and passes them to one function. */
record ColumnsCode(Head head, Input.Columns input) implements EstimatorCode {
    private static final int ROWS = 16;

    ColumnsCode {
        if (!input.columns().stream().map(Input.Column::name).toList().equals(head.names())) {
            throw new InputException(
                    "the model",
                    "its columns are not the inputs of its head",
                    "Train it again with 'celltwin explore'.");
        }
    }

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
        return List.of(new NamedHead("estimate", "The estimate, in counts.", head));
    }

    @Override
    public Unit unit(InputScale scale) {
        Input.Column column = input.columns().get(head.inputs().indexOf(scale));
        return new Unit(column.countSize(), "", column.offset());
    }

    @Override
    public Map<String, Object> values() {
        List<String> constants = CText.constants(head.names());
        List<Map<String, Object>> columns = new ArrayList<>();
        for (InputScale scale : head.inputs()) {
            columns.add(Map.of(
                    "constant", constants.get(columns.size()),
                    "comment", CText.plain(scale.name()),
                    "literal", CText.literal(scale.name()),
                    "size", CText.real(unit(scale).size()),
                    "offset", literal(unit(scale).offset()),
                    "fromOffset", fromOffset(unit(scale).offset()),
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
                fromOffset(input.labelOffset()));
    }

    private static String literal(double value) {
        return Double.toString(value).toLowerCase(Locale.ROOT);
    }

    private static String fromOffset(double offset) {
        return offset == 0 ? "" : " above an offset of " + CText.real(offset);
    }

    @Override
    public String emitTests(Sources sources, Extent extent) {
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
