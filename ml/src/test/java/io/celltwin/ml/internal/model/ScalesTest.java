package io.celltwin.ml.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScalesTest {
    @Property(seed = "1")
    void anInputLandsWithinOneCountOfItsPlaceInTheRange(@ForAll int a, @ForAll int b, @ForAll int value) {
        int min = Math.min(a, b);
        int max = Math.max(a, b);
        double share = min == max ? 0 : ((double) Math.max(min, Math.min(max, value)) - min) / ((double) max - min);

        assertThat((double) InputScale.over("x", min, max).apply(value))
                .isCloseTo(65_535 * share - 32_768, within(1.001));
    }

    @Property(seed = "1")
    void exp2IsWithinItsStatedErrorOfTheTruePower(@ForAll @IntRange(max = (31 << 16) - 1) int exponent) {
        double exact = Math.pow(2, exponent / 65_536.0);

        assertThat((double) OutputScale.exp2(exponent)).isCloseTo(exact, within(1 + 1.5e-4 * exact));
    }

    @Property(seed = "1")
    void exp2NeverFallsAndSaturates(@ForAll int a, @ForAll int b) {
        assertThat(OutputScale.exp2(Math.min(a, b))).isBetween(0, OutputScale.exp2(Math.max(a, b)));
    }
}
