package io.celltwin.study.internal.data;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Hysteresis;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.EventLabeller;
import io.celltwin.datagen.internal.LabelledWindow;
import io.celltwin.datagen.internal.Run;
import io.celltwin.datagen.internal.StateVariable;
import io.celltwin.datagen.internal.VirtualCell;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.EventExtractor;
import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.Signal;
import io.celltwin.features.internal.Split;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.model.AgedOcv;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.ml.internal.target.TrackerTarget;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data of a tracker, all from the twin: whole lives for its delta-SOH head, and partial cycles for its readings. */
final class TrackerData {
    /** Simulated lives to choose on, and as many to test on. */
    private static final int LIVES = 40;

    /** The ages and the steps of SOC at which the OCV is tabulated for pairs of rests. */
    private static final double[] OCV_AGES = {0.6, 0.7, 0.8, 0.9, 1};

    private static final int OCV_STEPS = 32;

    /** A rested voltage lies about this share of the limits' span from the fitted OCV: 5 mV for one cell. */
    private static final double OCV_ERROR = 1.0 / 300;

    private TrackerData() {}

    static TrainingData load(StudyInputs study) {
        Node task = study.root().get("task").allow("target", "window", "readings");
        MeasuredCells measured = study.measured();
        if (measured.has(Split.TRAIN) || measured.has(Split.VALIDATION)) {
            throw study.root()
                    .get("measured")
                    .error(
                            "a tracker learns from the twin alone",
                            "Keep only 'test' here, and fit the twin to a cell with 'cell.fit'.");
        }
        ReadingSpec readings =
                ReadingSpec.read(task.section("readings"), study.twin().get().capacityAh());
        Dataset dataset = study.datasets().apply(List.of(study.root())).get(0);
        DatasetSpec spec = dataset.spec();
        Cell cell = spec.cell();

        double checkedAh = EventRules.CAPACITY_AH.check(
                VirtualCell.checkedAh(cell, 1, readings.checkA()),
                task.place() + ": the twin's capacity at the check's current");
        EventRules rules = EventLabeller.rules(cell, checkedAh, spec.extractor().windowS());
        TrackerTarget target = new TrackerTarget(
                fadeRows(dataset, checkedAh, study),
                agedOcv(cell, readings.checkA(), checkedAh),
                readings.checkA() / checkedAh);
        Splits data = simulate(new PartialCycles(spec, readings, rules), study.workers());
        if (Stream.of(Split.values()).anyMatch(split -> Splits.size(data.get(split)) == 0)) {
            throw task.error(
                    "the cell meets a limit too soon at these currents to give a reading",
                    "Give smaller currents under 'readings'.");
        }
        int pieces = Splits.size(data.train());
        TrainingData.Account account = new TrainingData.Account(
                Fingerprints.of(spec.fingerprint(), measured.fingerprint()),
                spec.recipe(),
                Numbers.format(
                        "%,d partial cycles of %,d simulated cells, and %s",
                        pieces, readings.cells(), Numbers.count(spec.runs(), "simulated run")),
                LIVES + " simulated lives that are seen only in pieces",
                dataset.runs().stream().mapToInt(run -> run.windows().size()).sum());
        return new TrainingData(
                new Task(target, new EventExtractor(rules), TrackerTarget.INPUTS, data),
                account,
                Optional.of(dataset),
                measured.cells(Split.TEST),
                (search, best) -> List.of());
    }

    /** The lives take the first numbers, so that training on more cells leaves them as they are. */
    private static Splits simulate(PartialCycles cycles, Workers workers) {
        List<Series> lives = workers.map(
                "Simulating lives in pieces",
                IntStream.range(0, 2 * LIVES).boxed().toList(),
                cycles::life);
        List<Integer> cells = IntStream.range(
                        2 * LIVES, 2 * LIVES + cycles.readings().cells())
                .boxed()
                .toList();
        List<Example> pieces = workers.map("Simulating partial cycles", cells, cycles::pieces).stream()
                .flatMap(List::stream)
                .toList();
        return new Splits(
                List.of(Series.of("pieces", EventFeature.KEYS, pieces)),
                lives.subList(0, LIVES),
                lives.subList(LIVES, 2 * LIVES));
    }

    /** The training runs' windows, in the units of an event. */
    private static LabelledRows fadeRows(Dataset dataset, double capacityAh, StudyInputs study) {
        CountScale counts = dataset.spec().counts();
        int soh = StateVariable.CAPACITY_SOH.index();
        LabelledRows.Builder rows = new LabelledRows.Builder();
        for (Run run : dataset.runs(Split.TRAIN)) {
            for (LabelledWindow window : run.windows()) {
                ToDoubleFunction<WindowFeature> value =
                        feature -> window.features()[feature.index()] * feature.step(counts);
                int[] row = {
                    EventFeature.C_RATE
                            .feature()
                            .count(value.applyAsDouble(WindowFeature.CURRENT_MEAN_ABS) / capacityAh),
                    EventFeature.TEMPERATURE.feature().count(value.applyAsDouble(WindowFeature.TEMPERATURE_MEAN)),
                    EventFeature.VOLTAGE.feature().count(value.applyAsDouble(WindowFeature.VOLTAGE_MEAN)),
                    DeltaSohEstimator.sohInput(window.start()[soh])
                };
                rows.add(row, window.fall()[soh]);
            }
        }
        LabelledRows fade = rows.build(TrackerTarget.FADE_INPUTS);
        if (!(Arrays.stream(fade.labels()).sum() > 0)) {
            throw study.root()
                    .section("cell")
                    .error(
                            "the SOH never falls in the training runs, so a tracker could not predict it",
                            dataset.spec().cell().aging() == null
                                    ? "The cell needs an aging law. " + Cell.AGING_REMEDY
                                    : "Give runs that last longer than task.window, and that its aging law acts on.");
        }
        return fade;
    }

    private static AgedOcv agedOcv(Cell cell, double checkA, double firstAh) {
        List<AgedCell> ages = Arrays.stream(OCV_AGES)
                .mapToObj(soh -> cell.at(new Health(soh, 1)))
                .toList();
        int[] soh = Arrays.stream(OCV_AGES)
                .mapToInt(each ->
                        EventFeature.CHARGE.feature().count(VirtualCell.checkedAh(cell, each, checkA) / firstAh))
                .toArray();
        // A worn cell may give nothing at the check's current, and the ages must still rise.
        for (int age = 0; age < soh.length; age++) {
            soh[age] = Math.max(soh[age], age == 0 ? 1 : soh[age - 1] + 1);
        }
        Hysteresis hysteresis = cell.circuit().hysteresis();
        double errorV = OCV_ERROR * (cell.limits().upperV() - cell.limits().lowerV())
                + (hysteresis == null ? 0 : Math.abs(hysteresis.voltageV().at(0.5, Cell.ROOM_DEGC, false)));
        return new AgedOcv(
                soh,
                ages.stream()
                        .mapToInt(aged -> EventFeature.CHARGE.feature().count(aged.capacityAh() / firstAh))
                        .toArray(),
                ages.stream().map(TrackerData::curveUv).toArray(int[][]::new),
                Signal.VOLTAGE.count(errorV));
    }

    private static int[] curveUv(AgedCell aged) {
        int[] curve = IntStream.rangeClosed(0, OCV_STEPS)
                .map(step -> Signal.VOLTAGE.count(aged.ocvV((double) step / OCV_STEPS)))
                .toArray();
        Arrays.parallelPrefix(curve, Math::max);
        return curve;
    }
}
