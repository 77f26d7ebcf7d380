package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.SensorWindow;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Model;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The C that one kind of feature extractor and its estimator put around a model's heads: the public API, and the tests and tools that call it.
 *
 * <p>Each kind has a folder of resources with api.h, api.c, example.c, sketch.ino, replay.c and usage.md.
 */
public interface EstimatorCode {
    /** The kinds. */
    static EstimatorCode of(Model model) {
        return model.extractor()
                .match(
                        statistics -> new StatisticsCode(model, statistics),
                        sequence -> new SequenceCode(model, sequence),
                        columns -> new ColumnsCode(model),
                        events -> new TrackerCode(model, events));
    }

    /** How much data the tests get: enough to check an export, or enough for a mean of its cycles. */
    enum Extent {
        CHECK,
        MEASURE
    }

    /** The name of its folder of resources. */
    String folder();

    /** What is counted, such as "window". */
    String unitOfWork();

    List<NamedHead> heads();

    /** The values for the tags of its resources. */
    Map<String, Object> values();

    /** Adds any further files that api.c needs. */
    default void emitLibrary(Sources sources) {}

    /**
     * Adds the C files under test/ that define {@code test_api} and {@code bench}.
     *
     * @param recorded gives up to so many windows of realistic sensor counts, or none
     * @return what the benchmark runs on, such as "8 windows from the study's test runs"
     */
    String emitTests(Sources sources, Extent extent, IntFunction<List<SensorWindow>> recorded);

    /** Its own code, state, stack and cycles, without those of the heads. */
    FirmwareCost cost(Rates rates);
}
