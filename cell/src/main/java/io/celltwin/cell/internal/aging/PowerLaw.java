package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The general law: capacity loss and resistance gain are sums of powers of time or of cycles, with an optional knee. */
public record PowerLaw(
        List<Term> capacity,
        List<Term> resistance,
        @Nullable Knee knee) implements AgingLaw {
    static final String NAME = "power-law";
    static final List<String> KEYS = List.of("capacity", "resistance", "knee");

    private static final Range EXPONENT = Range.of(0.05, 10);

    /** What a term counts. A cycle of depth 0.5 is half a full cycle. */
    public enum Clock {
        DAYS,
        FULL_CYCLES
    }

    /** Under steady stress, {@code coefficient * factors * clock^exponent}, as a fraction. */
    public record Term(Clock clock, double coefficient, double exponent, StressFactors factors) {
        private static Term read(Node node) {
            StressFactors factors = StressFactors.read(node, "in", "coefficient", "exponent");
            return new Term(
                    node.get("in").choice(Clock.class),
                    node.get("coefficient").number(Range.of(0, 1e3)),
                    node.get("exponent").number(EXPONENT),
                    factors);
        }

        private Map<String, Object> plain() {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put("in", Names.of(clock));
            map.put("coefficient", coefficient);
            map.put("exponent", exponent);
            factors.addTo(map);
            return map;
        }
    }

    /**
     * A further loss of {@code coefficient * (x - 1)^exponent} once x passes 1. Under steady stress,
     * x = full cycles * factors / onsetFullCycles, so a factor of 2 brings the knee twice as early.
     */
    public record Knee(double onsetFullCycles, double coefficient, double exponent, StressFactors factors) {
        private static Knee read(Node node) {
            StressFactors factors = StressFactors.read(node, "onset_full_cycles", "coefficient", "exponent");
            return new Knee(
                    node.get("onset_full_cycles").number(Range.of(1e-3, 1e9)),
                    node.get("coefficient").number(Range.of(0, 1e3)),
                    node.get("exponent").number(EXPONENT),
                    factors);
        }

        private Map<String, Object> plain() {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put("onset_full_cycles", onsetFullCycles);
            map.put("coefficient", coefficient);
            map.put("exponent", exponent);
            factors.addTo(map);
            return map;
        }
    }

    public PowerLaw {
        capacity = List.copyOf(capacity);
        resistance = List.copyOf(resistance);
    }

    static PowerLaw read(Node node) {
        return new PowerLaw(
                terms(node, "capacity"),
                terms(node, "resistance"),
                node.find("knee").map(Knee::read).orElse(null));
    }

    private static List<Term> terms(Node law, String key) {
        return law.list(key).stream().map(Term::read).toList();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Map<String, Object> plain() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("capacity", capacity.stream().map(Term::plain).toList());
        if (!resistance.isEmpty()) {
            map.put("resistance", resistance.stream().map(Term::plain).toList());
        }
        if (knee != null) {
            map.put("knee", knee.plain());
        }
        return map;
    }

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private final Sums loss = new Sums(capacity);
            private final Sums gain = new Sums(resistance);
            private double towardsKnee;

            @Override
            public void addTime(Stress stress, double seconds) {
                loss.add(Clock.DAYS, stress, seconds / Durations.DAY_S);
                gain.add(Clock.DAYS, stress, seconds / Durations.DAY_S);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                double fullCycles = count * stress.depth() / 2;
                loss.add(Clock.FULL_CYCLES, stress, fullCycles);
                gain.add(Clock.FULL_CYCLES, stress, fullCycles);
                if (knee != null) {
                    towardsKnee += fullCycles * knee.factors().at(stress) / knee.onsetFullCycles();
                }
            }

            @Override
            public double capacityLoss() {
                if (knee == null || towardsKnee <= 1) {
                    return loss.total();
                }
                return loss.total() + knee.coefficient() * Math.pow(towardsKnee - 1, knee.exponent());
            }

            @Override
            public double resistanceGain() {
                return gain.total();
            }
        };
    }

    /** The running value of each of a list of terms. */
    private static final class Sums {
        private final List<Term> terms;
        private final PowerSum[] sums;

        Sums(List<Term> terms) {
            this.terms = terms;
            sums = terms.stream().map(term -> new PowerSum(term.exponent())).toArray(PowerSum[]::new);
        }

        void add(Clock clock, Stress stress, double amount) {
            for (int i = 0; i < sums.length; i++) {
                Term term = terms.get(i);
                if (term.clock() == clock) {
                    sums[i].add(term.coefficient() * term.factors().at(stress), amount);
                }
            }
        }

        double total() {
            double total = 0;
            for (PowerSum sum : sums) {
                total += sum.value();
            }
            return total;
        }
    }
}
