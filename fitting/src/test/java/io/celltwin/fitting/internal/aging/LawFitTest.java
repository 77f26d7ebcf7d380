package io.celltwin.fitting.internal.aging;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LawFitTest {
    /** Days and cycles are one clock here, so a calendar term would fit exactly as well, and age the cell at rest. */
    @ParameterizedTest
    @ValueSource(doubles = {0.07, 1 / 12.0, 0.1, 0.13, 0.3})
    void checkupsAtOnePaceGiveNoCalendarTerm(double daysPerCycle) {
        List<FadeSeries> fades = IntStream.range(0, 5)
                .mapToObj(level -> new AgingCondition(
                        "level " + level,
                        new Stress(0.5, 15 + 8 * level, 1, 1, 1),
                        IntStream.range(0, 8)
                                .mapToObj(row -> new Checkup(
                                        50 * row * daysPerCycle,
                                        50 * row,
                                        2 - 0.03 * Math.exp(0.2 * level) * Math.sqrt(row),
                                        Double.NaN))
                                .toList()))
                .map(FadeSeries::ofCapacity)
                .toList();
        assertThat(new LawFit("capacity", fades, new IdentifiabilityWarnings()).law())
                .extracting(PowerLaw.Term::clock)
                .containsOnly(PowerLaw.Clock.FULL_CYCLES);
    }
}
