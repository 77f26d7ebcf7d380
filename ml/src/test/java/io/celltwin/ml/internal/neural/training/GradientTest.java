package io.celltwin.ml.internal.neural.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.neural.Architectures;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.Problems;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every layer's gradient against central differences of the loss. */
class GradientTest {
    private static final int ROWS = 4;
    private static final float NUDGE = 1e-3f;

    private final float[][] batch = Arrays.stream(Problems.rows(ROWS, Architectures.INPUT.size(), 1))
            .map(Network::values)
            .toArray(float[][]::new);
    private final float[] targets = {0.5f, -1, 0.2f, 1};

    @ParameterizedTest
    @EnumSource
    void everyParametersGradientMatchesTheSlopeOfTheLoss(Architectures kind) {
        Stack stack = stack(kind);
        stack.backpropagate(batch, targets, ROWS);
        double largest = 0;
        for (int p = 0; p < stack.parameters().size(); p++) {
            float[][] gradient = stack.parameters().get(p).gradient;
            for (int row = 0; row < gradient.length; row++) {
                for (int column = 0; column < gradient[row].length; column++) {
                    double slope =
                            (loss(kind, p, row, column, NUDGE) - loss(kind, p, row, column, -NUDGE)) / (2 * NUDGE);
                    assertThat((double) gradient[row][column])
                            .as("parameter %d [%d][%d]", p, row, column)
                            .isCloseTo(slope, within(5e-4 + 0.005 * Math.abs(slope)));
                    largest = Math.max(largest, Math.abs(slope));
                }
            }
        }
        assertThat(largest).isGreaterThan(0.1);
    }

    /** Each loss comes from a fresh stack, so that dropout drops the same values. */
    private double loss(Architectures kind, int parameter, int row, int column, float nudge) {
        Stack stack = stack(kind);
        stack.parameters().get(parameter).values[row][column] += nudge;
        return stack.backpropagate(batch, targets, ROWS);
    }

    /** Biases start at zero, which would put a unit with no input exactly on ReLU's corner. */
    private static Stack stack(Architectures kind) {
        SplittableRandom random = new SplittableRandom(1);
        Stack stack = new Stack(kind.architecture(), ROWS, random);
        for (TrainableMatrix parameter : stack.parameters()) {
            for (float[] row : parameter.values) {
                for (int i = 0; i < row.length; i++) {
                    row[i] += (float) random.nextDouble(-0.2, 0.2);
                }
            }
        }
        return stack;
    }
}
