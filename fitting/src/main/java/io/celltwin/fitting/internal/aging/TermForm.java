package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import java.util.EnumSet;
import java.util.List;

/** The form of one term of a power law, without its numbers: what drives it, and which stresses speed it up. */
record TermForm(Kind kind, List<FactorForm> factors) {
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
        double age(AgingCondition condition, Checkup checkup) {
            return countsCycles() ? checkup.cycles() * condition.stress().depth() : checkup.days();
        }
    }

    static TermForm of(Kind kind) {
        return new TermForm(kind, List.of());
    }

    TermForm with(FactorForm factor) {
        EnumSet<FactorForm> more = EnumSet.of(factor);
        more.addAll(factors);
        return new TermForm(kind, List.copyOf(more));
    }
}
