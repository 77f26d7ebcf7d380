package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.SampleSequence;
import io.celltwin.features.internal.SensorWindow;
import io.celltwin.features.internal.Signal;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimator;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Ordered;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A model of a window of samples: the caller passes the window whole, or pushes its samples one at a time. */
record SequenceCode(Model model, SampleSequence input) implements EstimatorCode {
    private static final int WINDOWS = 8;

    /** The temperature that the examples and tests of a forecast start from. */
    private static final int ROOM_TEMPERATURE = Signal.TEMPERATURE.count(25);

    @Override
    public String folder() {
        return "sequence";
    }

    @Override
    public String unitOfWork() {
        return "window";
    }

    @Override
    public List<NamedHead> heads() {
        return List.of(new NamedHead(
                "estimate",
                forecast() ? "The coming change in temperature." : "The estimate, in counts.",
                model.head()));
    }

    @Override
    public Map<String, Object> values() {
        return Ordered.map(
                "what", model.estimand().words() + (forecast() ? " " + Durations.text(input.periodS()) + " ahead" : ""),
                "window", window(),
                "outputUnit", outputUnit(),
                "signals", model.head().inputs().stream().map(this::describe).toList(),
                "steps", input.steps(),
                "lastStep", Math.max(1, input.steps() - 1),
                "stride", input.stride(),
                "periodic", input.periodS() > 0,
                "periodS", CText.real(input.periodS()),
                "forecast", forecast(),
                "discharge", input.perDischarge(),
                "interval", model.head().names().contains(Signal.INTERVAL.key()),
                "restCurrentA", CText.real(input.restCurrentA()),
                "restCurrent", Signal.CURRENT.count(input.restCurrentA()),
                "currentSize", CText.real(Signal.CURRENT.feature().countSize()));
    }

    private Map<String, Object> describe(InputScale scale) {
        Signal signal = signal(scale);
        boolean timed = signal == Signal.TIME || signal == Signal.INTERVAL;
        String names = switch (signal) {
            case CURRENT, VOLTAGE, TEMPERATURE -> signal.name() + "_NAMES";
            case TIME, INTERVAL -> "TIME_NAMES";
            default -> "NAMES(" + CText.literal(signal.column()) + ")";
        };

        return Map.of(
                "constant",
                signal.name(),
                "unit",
                signal.countWords(),
                "size",
                CText.real(signal.feature().countSize()),
                "names",
                names,
                "timed",
                timed,
                "typical",
                relative(signal) ? ROOM_TEMPERATURE : scale.middle());
    }

    private String outputUnit() {
        String unit = model.estimand().unit();
        return forecast() ? Signal.TEMPERATURE.countWords() : unit.equals("%") ? "millionths" : "u" + unit;
    }

    private String window() {
        String spacing = input.periodS() > 0 ? ", " + Durations.text(input.periodS()) + " apart" : "";
        if (!input.perDischarge()) {
            return input.steps() == 1 ? "one sample" : "the last " + input.steps() + " samples" + spacing;
        }
        return input.periodS() > 0
                ? "the first " + input.steps() + " samples of a discharge" + spacing
                : input.steps() + " samples spread over a discharge";
    }

    @Override
    public String emitTests(Sources sources, Extent extent, IntFunction<List<SensorWindow>> recorded) {
        Random random = new Random(2);
        Estimator reference = model.estimator(model.features(), Arithmetic.INTEGER, Double.NaN);
        List<Map<String, String>> windows = Stream.generate(() -> draw(random))
                .limit(WINDOWS)
                .map(window -> Map.of(
                        "samples",
                        CText.array(window, 2),
                        "expected",
                        CText.number(reference.accept(window).raw())))
                .toList();
        sources.add("test/windows.h", "sequence/windows.h", Map.of("windows", windows, "count", WINDOWS));
        sources.add("test/test_api.c", "sequence/test_api.c");
        sources.add("test/bench.c", "sequence/bench.c");
        return WINDOWS + " windows drawn from the training ranges";
    }

    private int[] draw(Random random) {
        List<InputScale> scales = model.head().inputs();
        int[] window = new int[input.steps() * scales.size()];
        for (int i = 0; i < window.length; i++) {
            InputScale scale = scales.get(i % scales.size());
            int step = i / scales.size();
            boolean zero =
                    relative(signal(scale)) ? step == input.steps() - 1 : signal(scale) == Signal.INTERVAL && step == 0;
            int drawn = zero ? 0 : (int) random.nextLong(scale.min(), scale.max() + 1L);
            window[i] = drawn + (relative(signal(scale)) ? ROOM_TEMPERATURE : 0);
        }
        return window;
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        long values = (long) input.steps() * model.head().inputs().size();
        long windowBytes = values * Integer.BYTES;
        FirmwareCost predicting = rates.code(50, 25).plus(new FirmwareCost(0, 32, 0));
        FirmwareCost pushing = input.perDischarge()
                ? FirmwareCost.NONE
                : rates.code(200, 0).plus(new FirmwareCost(0, windowBytes + Integer.BYTES, 0));
        FirmwareCost differences = forecast()
                ? rates.code(260, 25.0 * values).plus(new FirmwareCost(0, windowBytes, 0))
                : FirmwareCost.NONE;
        return predicting.plus(pushing).plus(differences);
    }

    private boolean forecast() {
        return model.readout().relativeTo().isPresent();
    }

    private boolean relative(Signal signal) {
        return forecast() && signal == Signal.TEMPERATURE;
    }

    private static Signal signal(InputScale scale) {
        return Signal.ofKey(scale.name());
    }
}
