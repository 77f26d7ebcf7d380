package io.celltwin.features.internal;

import io.celltwin.features.internal.CellEvent.FullCycle;
import io.celltwin.features.internal.CellEvent.Rest;
import io.celltwin.features.internal.CellEvent.Step;
import io.celltwin.features.internal.CellEvent.Stretch;
import io.celltwin.features.internal.CellEvent.Window;
import java.util.function.Consumer;

/**
 * Finds {@link CellEvent}s in a stream of samples at any spacing, in integers and constant memory. The exported C finds
 * the same, bit for bit. Events that one sample ends come in this order: stretch, rest, step, full cycle, window.
 */
public final class EventDetector {
    public static final int POINTS_PER_CAPACITY = 64;

    /** A step this long with current at either end is a gap, whatever the caller says. At rest it is sleep. */
    private static final int LONGEST_LOADED_STEP_MS = 3_600_000;

    /** After this long a rested voltage is near enough to the OCV. */
    private static final int LONG_REST_MS = 1_800_000;

    /** A step of the current counts after so long a rest, and if its first sample follows within so long. */
    private static final int STEP_REST_MS = 30_000;

    private static final int STEP_DELAY_MS = 45_000;

    /** Coulomb counting drifts, so a count that spans this many capacities of throughput is dropped. */
    private static final int MAX_THROUGHPUT = 3;

    /** The net charge since some moment, for as long as it can be trusted. */
    private final class Count {
        private boolean valid;
        private long net;
        private long throughput;

        void start() {
            valid = true;
            net = 0;
            throughput = 0;
        }

        void add(long charge) {
            if (valid) {
                net += charge;
                throughput += Math.abs(charge);
                valid = throughput <= MAX_THROUGHPUT * rules.capacity();
            }
        }
    }

    private final EventRules rules;
    private final Consumer<CellEvent> sink;
    private final StretchDetector stretch;
    private final Count sinceAnchor = new Count();
    private final Count sinceFull = new Count();

    private boolean continuous;
    private int lastUa;
    private int lastUv;
    private int lastMilliC;

    private int restMs;
    private int restFirstUv;
    private int anchorUv;
    private int resistanceUv;

    private long emptyCharge;
    private int emptyUa;
    private int emptyMilliC;

    private long windowMs;
    private long windowCharge;
    private long windowUvMs;
    private long windowMilliCMs;

    public EventDetector(EventRules rules, Consumer<CellEvent> sink) {
        this.rules = rules;
        this.sink = sink;
        this.stretch = new StretchDetector(rules, this::emitStretch);
    }

    /** Takes a sample, and the time since the one before, which is not negative. One that no cell can give counts as a gap. */
    public void push(int elapsedMs, int currentUa, int voltageUv, int temperatureMilliC) {
        boolean possible = rules.isPossible(voltageUv, temperatureMilliC);
        boolean resting = rules.isRest(currentUa);
        if (!possible || (elapsedMs > LONGEST_LOADED_STEP_MS && !(resting && rules.isRest(lastUa)))) {
            gap();
        }
        if (!possible) {
            return;
        }
        if (continuous) {
            advance(elapsedMs, currentUa, voltageUv, temperatureMilliC);
        } else {
            // A tester often ends its record between a charge and the discharge. The rested voltage shows that it is
            // still full.
            sinceFull.valid &=
                    resting && voltageUv >= rules.voltageUv(96) && sinceFull.throughput < rules.capacity() / 50;
            stretch.add(0, 0, voltageUv, currentUa, voltageUv);
            restFirstUv = voltageUv;
        }
        continuous = true;
        lastUa = currentUa;
        lastUv = voltageUv;
        lastMilliC = temperatureMilliC;
    }

    /** Says that the cell may have been used unseen since the last sample, or that the log ends. It closes every event. */
    public void gap() {
        if (continuous) {
            stretch.end();
            endRest();
            endFullCycle();
            endWindow(true);
        }
        continuous = false;
        sinceAnchor.valid = false;
    }

    private void advance(int elapsedMs, int currentUa, int voltageUv, int temperatureMilliC) {
        // In sleep nothing flows: over days, a sensor's offset would add up to more than any real current.
        long charge = elapsedMs > LONGEST_LOADED_STEP_MS ? 0 : ((long) lastUa + currentUa) * elapsedMs;
        stretch.add(elapsedMs, charge, lastUv, currentUa, voltageUv);
        if (!rules.isRest(currentUa)) {
            boolean steps = restMs >= STEP_REST_MS && elapsedMs <= STEP_DELAY_MS;
            endRest();
            if (steps) {
                step(currentUa, voltageUv);
            }
        } else if (rules.isRest(lastUa)) {
            restMs = EventRules.saturate((long) restMs + elapsedMs);
        } else {
            restFirstUv = voltageUv;
        }
        sinceAnchor.add(charge);
        sinceFull.add(charge);
        followFullCycle(currentUa, voltageUv, temperatureMilliC);
        windowMs += elapsedMs;
        windowCharge += Math.abs(charge);
        windowUvMs += (long) voltageUv * elapsedMs;
        windowMilliCMs += (long) temperatureMilliC * elapsedMs;
        if (windowMs >= rules.windowMs() || windowCharge >= 16 * rules.capacity()) {
            endWindow(false);
        }
    }

    private void emitStretch(int[] voltagesUv) {
        sink.accept(new Stretch(rules.rate(stretch.currentUa()), voltagesUv, lastMilliC, resistanceUv));
    }

    /** A long rest pairs with the anchor once they lie a seventh of the capacity apart, and then takes its place. */
    private void endRest() {
        if (restMs >= STEP_REST_MS) {
            boolean pairs =
                    restMs >= LONG_REST_MS && sinceAnchor.valid && Math.abs(sinceAnchor.net) >= rules.capacity() / 7;
            sink.accept(new Rest(
                    restMs / 1000,
                    restFirstUv,
                    lastUv,
                    lastMilliC,
                    pairs ? anchorUv : 0,
                    pairs ? rules.share(sinceAnchor.net) : 0));
            if (pairs || (restMs >= LONG_REST_MS && !sinceAnchor.valid)) {
                anchorUv = lastUv;
                sinceAnchor.start();
            }
        }
        restMs = 0;
    }

    /** The remembered resistance moves halfway to each step's, and by an eighth at most, so that a glitch does little. */
    private void step(int currentUa, int voltageUv) {
        long stepUa = (long) currentUa - lastUa;
        if (Math.abs(stepUa) < rules.capacityUah() / 5) {
            return;
        }
        long stepUv = ((long) voltageUv - lastUv) * rules.capacityUah() / stepUa;
        if (stepUv > 0 && stepUv < rules.upperUv()) {
            sink.accept(new Step(rules.rate(currentUa), lastUv, lastMilliC, (int) stepUv));
            if (lastUv >= rules.stepFloorUv()) {
                long most = resistanceUv / 8;
                resistanceUv = (int)
                        (resistanceUv == 0
                                ? stepUv
                                : resistanceUv + Math.max(-most, Math.min(most, (stepUv - resistanceUv) / 2)));
            }
        }
    }

    /**
     * Full is the end of a taper at the upper limit. Empty is the deepest point near the lower limit, so that a slow tail
     * after a fast discharge counts, and what a tester draws beyond the limit does not.
     */
    private void followFullCycle(int currentUa, int voltageUv, int temperatureMilliC) {
        boolean discharging = currentUa < 0 && !rules.isRest(currentUa);
        if (sinceFull.valid
                && discharging
                && voltageUv <= rules.voltageUv(8)
                && lastUv >= rules.lowerUv()
                && sinceFull.net < emptyCharge) {
            emptyCharge = sinceFull.net;
            emptyUa = currentUa;
            emptyMilliC = temperatureMilliC;
        } else if (emptyCharge < 0 && (!sinceFull.valid || sinceFull.net > emptyCharge + rules.capacity() / 50)) {
            endFullCycle();
        }
        boolean tapering = currentUa > 0 && !rules.isRest(currentUa) && currentUa <= rules.capacityUah() / 12;
        if (tapering && voltageUv >= rules.voltageUv(96)) {
            endFullCycle();
            sinceFull.start();
        }
    }

    private void endFullCycle() {
        if (emptyCharge < 0) {
            sink.accept(new FullCycle(rules.share(-emptyCharge), rules.rate(-(long) emptyUa), emptyMilliC));
            sinceFull.valid = false;
        }
        emptyCharge = 0;
    }

    private void endWindow(boolean inGap) {
        long loggedMs = Math.max(1, windowMs);
        sink.accept(new Window(
                (int) (windowMs / 1000),
                rules.rate(windowCharge / (2 * loggedMs)),
                windowMs == 0 ? lastUv : (int) (windowUvMs / loggedMs),
                windowMs == 0 ? lastMilliC : (int) (windowMilliCMs / loggedMs),
                inGap));
        windowMs = 0;
        windowCharge = 0;
        windowUvMs = 0;
        windowMilliCMs = 0;
    }
}
