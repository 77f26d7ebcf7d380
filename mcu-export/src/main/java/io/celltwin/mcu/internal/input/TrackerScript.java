package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.EventDetector;
import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.EventRules;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.OutputScale;
import io.celltwin.ml.internal.model.SohTracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes a table of calls into a tracker's C: each is made on the Java reference too, and followed by what it then holds. */
final class TrackerScript {
    static final int ONE = 1 << 30;

    private final Model model;
    private final EventRules rules;
    private final List<String> lines = new ArrayList<>();
    private int calls;
    private Reference reference;

    /** The Java that the C must equal, from one start to the next. */
    private static final class Reference {
        private final EventDetector detector;
        private final SohTracker tracker;
        private int soh;
        private int events;
        private int used;
        private int ignored;
        private int updates;
        private int digest;

        Reference(Model model, EventRules rules, int soh) {
            this.soh = soh;
            this.tracker = model.readout()
                    .tracking()
                    .orElseThrow()
                    .estimator(model, EventFeature.KEYS, Arithmetic.INTEGER, (double) soh / ONE);
            this.detector =
                    new EventDetector(rules, event -> EventFeature.row(event).ifPresent(this::accept));
        }

        private void accept(int[] row) {
            Estimate estimate = tracker.accept(row);
            EventFeature.Kind kind = EventFeature.Kind.of(row);
            if (!Double.isNaN(estimate.predicted())) {
                used++;
            } else if (kind != EventFeature.Kind.WINDOW && kind != EventFeature.Kind.WINDOW_BEFORE_GAP) {
                ignored++;
            }
            soh = estimate.raw();
            events++;
            digest = Arrays.stream(row).reduce(digest, (sum, count) -> 31 * sum + count);
        }

        void detect(Consumer<EventDetector> call) {
            int before = events;
            call.accept(detector);
            updates += events == before ? 0 : 1;
        }
    }

    TrackerScript(Model model, EventRules rules) {
        this.model = model;
        this.rules = rules;
        this.reference = new Reference(model, rules, ONE);
    }

    int calls() {
        return calls;
    }

    String text() {
        return String.join("\n", lines);
    }

    void section(String comment) {
        lines.add(CText.INDENT + "/* " + comment + " */");
    }

    /** A capacity of 0 is unknown. */
    void start(int soh, int capacityUah) {
        double capacityAh = capacityUah / 1e6;
        reference = capacityUah == 0
                ? new Reference(model, rules, soh)
                : new Reference(model.forCapacity(capacityAh), rules.withCapacityAh(capacityAh), soh);
        call("START", soh, capacityUah);
    }

    /** Samples whose voltage rises evenly. The elapsed time is unsigned, and the C holds it under 2^31. */
    void push(int count, int elapsedMs, int currentUa, int firstUv, int riseUv, int milliC) {
        for (int i = 0; i < count; i++) {
            int voltageUv = Math.addExact(firstUv, Math.multiplyExact(i, riseUv));
            reference.detect(detector ->
                    detector.push(elapsedMs < 0 ? Integer.MAX_VALUE : elapsedMs, currentUa, voltageUv, milliC));
        }
        call("PUSH", count, elapsedMs, currentUa, firstUv, riseUv, milliC);
    }

    void gap() {
        reference.detect(EventDetector::gap);
        call("GAP", 0);
    }

    void setSoh(int soh, int deviation) {
        reference.soh = reference.tracker.check(soh, deviation).raw();
        call("SET_SOH", soh, deviation);
    }

    void losePower() {
        call("LOSE_POWER", 0);
    }

    private void call(String function, int... arguments) {
        long halfWidth = reference.tracker.halfWidth();
        int[] expected = {
            reference.soh,
            (int) Math.max(0, reference.soh - halfWidth),
            OutputScale.saturate(reference.soh + halfWidth),
            reference.used,
            reference.ignored,
            reference.updates,
            reference.digest
        };
        lines.add(CText.INDENT + "{" + function + ", {" + CText.list(arguments) + "}, " + CText.list(expected) + "},");
        calls++;
    }
}
