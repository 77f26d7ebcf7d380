package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Activations;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Sliding;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A {@link Layer.Lstm} in training; with activation bits, a ternary one whose gradient ignores the rounding. */
final class LstmStage extends RecurrentStage {
    private final int activationBits;
    private final Matrix recurrent;
    private final float[][] gates;
    private final float[][] cells;
    private final float[][] cellTanhs;
    private final float[] emptyCell;
    private final float[] cellGradient;

    LstmStage(TensorShape input, Architecture.Lstm layer, int activationBits, int batch, SplittableRandom random) {
        super(
                input,
                layer.units(),
                layer.everyStep(),
                new SlidingAffine(
                        new Sliding(input, 1, false),
                        4 * layer.units(),
                        batch,
                        activationBits != Layer.UNROUNDED,
                        random),
                batch);
        this.activationBits = activationBits;
        recurrent = new Matrix(units, 4 * units, batch * steps, activationBits != Layer.UNROUNDED, random);
        gates = new float[batch * steps][4 * units];
        cells = new float[batch * steps][units];
        cellTanhs = new float[batch * steps][units];
        emptyCell = new float[units];
        cellGradient = new float[units];
        // A forget-gate bias of 1 speeds up learning (Jozefowicz, Zaremba and Sutskever, ICML 2015).
        kernel.affine.startBias(2 * units, 3 * units, 1);
    }

    @Override
    List<Matrix> matrices() {
        return List.of(recurrent);
    }

    @Override
    void forwardStep(int slot, float[] state) {
        float[] unrounded = kernel.sums[slot];
        recurrent.addProduct(state, unrounded);
        Activations.gates(unrounded, 3 * units);
        float[] gate = gates[slot];
        System.arraycopy(unrounded, 0, gate, 0, gate.length);
        Activations.round(gate, activationBits);
        float[] cellBefore = cellBefore(slot);
        float[] cellTanh = cellTanhs[slot];
        for (int i = 0; i < units; i++) {
            cellTanh[i] = gate[2 * units + i] * cellBefore[i] + gate[i] * gate[3 * units + i];
        }
        System.arraycopy(cellTanh, 0, cells[slot], 0, units);
        Activations.tanh(cellTanh, 0, units);
        for (int i = 0; i < units; i++) {
            state[i] = gate[units + i] * cellTanh[i];
        }
        Activations.round(state, activationBits);
    }

    @Override
    void backwardStep(int slot, float[] stateGradient) {
        if (slot % steps == steps - 1) {
            Arrays.fill(cellGradient, 0);
        }
        float[] gate = gates[slot];
        float[] cellTanh = cellTanhs[slot];
        float[] cellBefore = cellBefore(slot);
        float[] gradient = kernel.sumGradient[slot];
        for (int i = 0; i < units; i++) {
            float byCell = cellGradient[i] + stateGradient[i] * gate[units + i] * (1 - cellTanh[i] * cellTanh[i]);
            gradient[i] = byCell * gate[3 * units + i];
            gradient[units + i] = stateGradient[i] * cellTanh[i];
            gradient[2 * units + i] = byCell * cellBefore[i];
            gradient[3 * units + i] = byCell * gate[i];
            cellGradient[i] = byCell * gate[2 * units + i];
        }
        Activations.gatesBackward(kernel.sums[slot], 3 * units, gradient);
        Arrays.fill(stateGradient, 0);
        if (slot % steps > 0) {
            recurrent.addInputGradient(gradient, stateGradient);
        }
    }

    @Override
    void accumulate(int slots) {
        recurrent.accumulate(previous, kernel.sumGradient, slots);
    }

    @Override
    public void freeze(List<Layer> layers) {
        layers.add(new Layer.Lstm(
                steps, kernel.affine.freeze(Activation.LINEAR), recurrent.freeze(), everyStep, activationBits));
    }

    private float[] cellBefore(int slot) {
        return slot % steps == 0 ? emptyCell : cells[slot - 1];
    }
}
