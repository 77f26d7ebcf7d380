package io.celltwin.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.study.internal.data.Fingerprints;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
    private static String of(double[] degC) {
        double[] column = {0, 1};
        return Fingerprints.ofCells(List.of(CellLog.of(Trace.of("log", column, column, column, degC))));
    }

    @Test
    void measurementsWhoseHashCodesCollideAreToldApart() {
        double[] warm = {10, 10};
        double[] cold = {-10, -10};
        assertThat(Arrays.hashCode(warm)).isEqualTo(Arrays.hashCode(cold));
        assertThat(of(warm)).isEqualTo(of(warm.clone())).isNotEqualTo(of(cold));
    }
}
