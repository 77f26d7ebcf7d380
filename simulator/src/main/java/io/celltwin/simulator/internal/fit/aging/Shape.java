package io.celltwin.simulator.internal.fit.aging;

import io.celltwin.simulator.internal.fit.aging.Condition.Checkup;
import java.util.EnumSet;
import java.util.List;

/** The form of one term of a power law, without its numbers: what drives it, and which stresses speed it up. */
record Shape(Kind kind, List<Effect> effects) {
    enum Kind {
        TIME("calendar term", 0.3, 1.5),
        CYCLES("cycling term", 0.3, 1.5),
        TIME_KNEE("calendar knee", 2, 6),
        CYCLE_KNEE("knee", 2, 6);

        final String words;
        final double leastExponent;
        final double mostExponent;

        Kind(String words, double leastExponent, double mostExponent) {
            this.words = words;
            this.leastExponent = leastExponent;
            this.mostExponent = mostExponent;
        }

        boolean countsCycles() {
            return this == CYCLES || this == CYCLE_KNEE;
        }

        boolean knee() {
            return this == TIME_KNEE || this == CYCLE_KNEE;
        }

        /** Days or full cycles. */
        double age(Condition condition, Checkup checkup) {
            return countsCycles() ? checkup.cycles() * condition.depth() : checkup.days();
        }
    }

    static Shape of(Kind kind) {
        return new Shape(kind, List.of());
    }

    Shape with(Effect effect) {
        EnumSet<Effect> more = EnumSet.of(effect);
        more.addAll(effects);
        return new Shape(kind, List.copyOf(more));
    }
}
