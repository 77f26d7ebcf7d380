package io.celltwin.fitting.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.Lab;
import io.celltwin.fitting.internal.circuit.Structure.Extra;
import io.celltwin.fitting.internal.circuit.Structure.Grid;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VoltageSensitivitiesTest {
    /** A resistance has an activation energy, five SOCs at two temperatures, and five ratios for charging. */
    private static final int RESISTANCE_UNKNOWNS = 16;

    /** Each slope's relative tolerance. Those through an RC pair hold its target through a step, where the twin ramps it. */
    private static double tolerance(int unknown) {
        int firstPair = OcvCurve.SOC.size() + RESISTANCE_UNKNOWNS;
        int saturation = firstPair + RESISTANCE_UNKNOWNS + 2;
        return unknown < firstPair ? 1e-5 : unknown == saturation || unknown == saturation + 1 ? 0.03 : 0.012;
    }

    /** The slopes are worked out by hand, and the cost by the twin. They part if either one's equations change. */
    @Test
    void theGradientIsThatOfTheTwinsOwnCost() {
        Lab lab = new Lab(1);
        VoltageLimits limits = new VoltageLimits(2.7, 4.2);
        List<AgeGroup> ages = List.of(
                new AgeGroup(1, List.of(lab.drive("new", 1))),
                new AgeGroup(0.9, List.of(lab.at(5).aged(0.9, 1.2).drive("old", 0.7))));
        List<FitSegment> segments = FitSegments.of(ages, limits, "lab", new ArrayList<>());
        DataSummary summary = DataSummary.of(segments, limits, List.of());
        SocAlignment alignment =
                SocAlignment.of(segments, List.of(Health.NEW, new Health(0.9, 1.1)), summary, Stated.NOTHING);
        CircuitProblem problem = new CircuitProblem(
                new Structure(2, Grid.COARSE, EnumSet.allOf(Extra.class)),
                new CircuitProblem.Setup(
                        summary, alignment.anchored(), FitSegments.folds(segments, Lab.CAPACITY_AH, 1)),
                alignment.estimate(),
                new double[] {0.001, 0.001});
        LeastSquares squares = problem.leastSquares(segment -> true);
        Random random = new Random(1);
        double[] values = problem.start();
        for (int unknown = OcvCurve.SOC.size(); unknown < values.length; unknown++) {
            values[unknown] += random.nextGaussian(0, 0.01);
        }

        NormalEquations here = squares.at(values);

        for (int unknown = 0; unknown < values.length; unknown++) {
            double[] up = values.clone();
            double[] down = values.clone();
            up[unknown] += 1e-6;
            down[unknown] -= 1e-6;
            double slope = (squares.at(up).cost() - squares.at(down).cost()) / 2e-6;
            assertThat(here.gradient(unknown))
                    .as("unknown %d", unknown)
                    .isCloseTo(slope, within(tolerance(unknown) * Math.abs(slope)));
        }
    }
}
