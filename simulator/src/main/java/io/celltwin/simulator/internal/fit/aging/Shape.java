package io.celltwin.simulator.internal.fit.aging;

import io.celltwin.simulator.internal.fit.aging.Condition.Checkup;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** The form of one term of a power law, without its numbers: what drives it, and which stresses speed it up. */
record Shape(Kind kind, List<Effect> stresses) {
    enum Kind {
        TIME("time", 0.3, 1.5),
        CYCLES("full cycles", 0.3, 1.5),
        TIME_KNEE("a knee in time", 2, 6),
        CYCLE_KNEE("a knee in full cycles", 2, 6);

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

    static Shape of(Kind kind, Effect... stresses) {
        return new Shape(kind, List.of(stresses));
    }

    Shape with(Effect stress) {
        EnumSet<Effect> more = EnumSet.of(stress);
        more.addAll(stresses);
        return new Shape(kind, List.copyOf(more));
    }

    /** Such as "time x temperature x SOC". */
    String words() {
        return kind.words
                + stresses.stream().map(stress -> " x " + stress.words()).collect(Collectors.joining());
    }
}
