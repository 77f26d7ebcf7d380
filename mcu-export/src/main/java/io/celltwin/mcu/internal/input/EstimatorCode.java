package io.celltwin.mcu.internal.input;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;

/**
 * The C that one kind of input puts in front of a model: the public API, and the tests and tools that call it.
 *
 * <p>Each kind has a folder of resources with api.h, api.c, example.c, sketch.ino, replay.c and usage.md.
 */
public interface EstimatorCode {
    /** The kinds. */
    static EstimatorCode of(Model model) {
        if (model.input() instanceof Input.Statistics statistics) {
            return new StatisticsCode(model, statistics);
        } else if (model.input() instanceof Input.Columns columns) {
            return new ColumnsCode(model.head(), columns);
        } else if (model.input() instanceof Input.Sequence sequence) {
            return new SequenceCode(model, sequence);
        }
        throw new IllegalArgumentException("There is no C for " + model.input());
    }

    /** How much data the tests get: enough to check an export, or enough for a mean of its cycles. */
    enum Extent {
        CHECK,
        MEASURE
    }

    /** What one count of an input is worth, and what value a count of 0 stands for. */
    record Unit(double size, String name, double offset) {
        Unit(double size, String name) {
            this(size, name, 0);
        }

        /** The value of a count, with more digits where an offset takes up the first. */
        public String text(int count) {
            return Numbers.text(offset + count * size, offset == 0 ? 5 : 15);
        }
    }

    /** The name of its folder of resources. */
    String folder();

    /** What is counted, such as "window". */
    String unitOfWork();

    List<NamedHead> heads();

    /** How many times a row repeats a head's inputs. */
    default int steps() {
        return 1;
    }

    Unit unit(InputScale input);

    /** The values for the tags of its resources. */
    Map<String, Object> values();

    /** Adds any further files that api.c needs. */
    default void emitLibrary(Sources sources) {}

    /**
     * Adds the C files under test/ that define {@code test_api} and {@code bench}.
     *
     * @return what the benchmark runs on, such as "8 windows from the study's test runs"
     */
    String emitTests(Sources sources, Extent extent);

    /** Its own code, state, stack and cycles, without those of the heads. */
    FirmwareCost cost(Rates rates);
}
