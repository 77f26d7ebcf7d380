package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.OrderedKeys;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The general law, which is also the one that is fitted: capacity loss and resistance gain are each a sum of terms. */
public record PowerLaw(List<Term> capacity, List<Term> resistance) implements AgingLaw {
    static final List<String> KEYS = List.of("capacity", "resistance", "knee");

    private static final String ONSET = "onset_full_cycles";

    /** What a term counts. A cycle of depth 0.5 is half a full cycle. */
    public enum Clock {
        DAYS,
        FULL_CYCLES
    }

    /**
     * One power of a clock x, as a fraction. Under steady stress it is {@code coefficient * factors * x^exponent}.
     *
     * @param onset 0 but for the term that a cell file calls {@code knee}. That one is {@code coefficient * (x * factors /
     *     onset - 1)^exponent} from where the bracket turns positive, so a factor of 2 brings it twice as early.
     */
    public record Term(Clock clock, double coefficient, double exponent, StressFactors factors, double onset) {
        public Term(Clock clock, double coefficient, double exponent, StressFactors factors) {
            this(clock, coefficient, exponent, factors, 0);
        }

        private static Term read(Node node, boolean knee) {
            StressFactors factors = StressFactors.read(node, knee ? ONSET : "in", "coefficient", "exponent");
            return new Term(
                    knee ? Clock.FULL_CYCLES : node.get("in").choice(Clock.class),
                    node.get("coefficient").number(Range.of(0, 1e3)),
                    node.get("exponent").number(Range.of(0.05, 10)),
                    factors,
                    knee ? node.get(ONSET).number(Range.of(1e-3, 1e9)) : 0);
        }

        private Map<String, Object> plain() {
            Map<String, Object> start = onset > 0 ? Map.of(ONSET, onset) : Map.of("in", Names.of(clock));
            return Ordered.merge(
                    List.of(start, Ordered.map("coefficient", coefficient, "exponent", exponent), factors.plain()));
        }

        /** What an amount of the clock adds to the term's running sum. */
        private double progress(Stress stress, double amount) {
            double factor = factors.at(stress);
            return onset > 0 ? amount * factor / onset : PowerSum.speed(coefficient * factor, exponent) * amount;
        }

        private double value(double sum) {
            return onset > 0 ? coefficient * PowerSum.value(sum - 1, exponent) : PowerSum.value(sum, exponent);
        }
    }

    public PowerLaw {
        capacity = List.copyOf(capacity);
        resistance = List.copyOf(resistance);
    }

    static PowerLaw read(Node node) {
        Stream<Term> knee = node.find("knee").stream().map(term -> Term.read(term, true));
        return new PowerLaw(
                Stream.concat(terms(node, "capacity"), knee).toList(),
                terms(node, "resistance").toList());
    }

    private static Stream<Term> terms(Node law, String key) {
        return law.list(key).stream().map(term -> Term.read(term, false));
    }

    @Override
    public Map<String, Object> plain() {
        Stream<Term> ordinary = capacity.stream().filter(term -> term.onset == 0);
        OrderedKeys keys = new OrderedKeys()
                .put("capacity", ordinary.map(Term::plain).toList())
                .putUnless("resistance", resistance.stream().map(Term::plain).toList(), List.of());
        capacity.stream().filter(term -> term.onset > 0).forEach(knee -> keys.put("knee", knee.plain()));
        return keys.map();
    }

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private final double[] lossSums = new double[capacity.size()];
            private final double[] gainSums = new double[resistance.size()];

            @Override
            public void addTime(Stress stress, double seconds) {
                advance(capacity, lossSums, Clock.DAYS, stress, seconds / Durations.DAY_S);
                advance(resistance, gainSums, Clock.DAYS, stress, seconds / Durations.DAY_S);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                advance(capacity, lossSums, Clock.FULL_CYCLES, stress, count * stress.depth() / 2);
                advance(resistance, gainSums, Clock.FULL_CYCLES, stress, count * stress.depth() / 2);
            }

            @Override
            public double capacityLoss() {
                return total(capacity, lossSums);
            }

            @Override
            public double resistanceGain() {
                return total(resistance, gainSums);
            }
        };
    }

    private static void advance(List<Term> terms, double[] sums, Clock clock, Stress stress, double amount) {
        for (int i = 0; i < sums.length; i++) {
            if (terms.get(i).clock == clock) {
                sums[i] += terms.get(i).progress(stress, amount);
            }
        }
    }

    private static double total(List<Term> terms, double[] sums) {
        double total = 0;
        for (int i = 0; i < sums.length; i++) {
            total += terms.get(i).value(sums[i]);
        }
        return total;
    }
}
