package io.celltwin.report.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BreakdownTest {
    @Test
    void levelsOfAConditionKeepTheirOwnMeans() {
        Breakdown bins = new Breakdown(new double[] {40, 10, 25, 10, 40});

        assertThat(bins.centres()).containsExactly(10, 25, 40);
        assertThat(bins.means(new double[] {7, 1, 5, 2, 9})).containsExactly(1.5, 5, 8);
    }

    @Test
    void aConditionThatNeverVariesHasOneBin() {
        assertThat(new Breakdown(new double[] {25, 25}).means(new double[] {1, 3}))
                .containsExactly(2);
    }
}
