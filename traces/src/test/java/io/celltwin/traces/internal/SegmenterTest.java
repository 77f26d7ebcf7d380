package io.celltwin.traces.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.traces.internal.Segmenter.Mode;
import io.celltwin.traces.internal.Segmenter.Segment;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SegmenterTest {
    private static final double[] NONE = Trace.unmeasured(7);

    /** A row an hour, with a gap before row 4. */
    private static final Trace TRACE = new Trace(
            "t",
            Double.NaN,
            new double[] {0, 3600, 7200, 10800, 14400, 18000, 21600},
            new double[] {0, 0.04, -2, -2, -2, 0.05, 1},
            NONE,
            NONE,
            NONE,
            NONE,
            NONE,
            new int[] {4},
            Map.of());

    @Test
    void cutsWhereTheModeChangesAndAtGaps() {
        assertThat(Segmenter.segments(TRACE))
                .containsExactly(
                        new Segment(Mode.REST, 0, 1, true),
                        new Segment(Mode.DISCHARGE, 2, 3, false),
                        new Segment(Mode.DISCHARGE, 4, 4, true),
                        new Segment(Mode.CHARGE, 5, 6, false));
        assertThat(Segmenter.segments(TRACE)).extracting(Segment::onsetRow).containsExactly(0, 1, 4, 4);
        assertThat(Segmenter.segments(TRACE, 1)).last().isEqualTo(new Segment(Mode.REST, 5, 6, false));
    }

    @Test
    void countsNoChargeAcrossAGap() {
        assertThat(TRACE.cumulativeChargeAh())
                .containsExactly(new double[] {0, 0.02, -0.96, -2.96, -2.96, -3.935, -3.41}, within(1e-12));
        assertThat(TRACE.chargeAh(2, 4)).isEqualTo(-2);
    }
}
