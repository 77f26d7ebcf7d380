package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Activations;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Sliding;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A {@link Layer.Gru} in training. */
final class GruStage extends RecurrentStage {
    private final Matrix recurrent;
    private final Matrix candidate;
    private final float[][] gates;
    private final float[][] resetStates;
    private final float[][] candidateStates;
    private final float[][] gateGradient;
    private final float[][] candidateGradient;
    private final float[] resetGradient;

    GruStage(TensorShape input, Architecture.Gru layer, int batch, SplittableRandom random) {
        super(
                input,
                layer.units(),
                layer.everyStep(),
                new SlidingAffine(new Sliding(input, 1, false), 3 * layer.units(), batch, false, random),
                batch);
        int slots = batch * steps;
        recurrent = new Matrix(units, 2 * units, slots, false, random);
        candidate = new Matrix(units, units, slots, false, random);
        gates = new float[slots][2 * units];
        resetStates = new float[slots][units];
        candidateStates = new float[slots][units];
        gateGradient = new float[slots][2 * units];
        candidateGradient = new float[slots][units];
        resetGradient = new float[units];
    }

    @Override
    List<Matrix> matrices() {
        return List.of(recurrent, candidate);
    }

    @Override
    void forwardStep(int slot, float[] state) {
        float[] gate = gates[slot];
        float[] candidateState = candidateStates[slot];
        System.arraycopy(kernel.sums[slot], 0, gate, 0, 2 * units);
        System.arraycopy(kernel.sums[slot], 2 * units, candidateState, 0, units);
        recurrent.addProduct(state, gate);
        Activations.gates(gate, gate.length);
        for (int i = 0; i < units; i++) {
            resetStates[slot][i] = gate[units + i] * state[i];
        }
        candidate.addProduct(resetStates[slot], candidateState);
        Activations.tanh(candidateState, 0, units);
        for (int i = 0; i < units; i++) {
            state[i] = candidateState[i] + gate[i] * (state[i] - candidateState[i]);
        }
    }

    @Override
    void backwardStep(int slot, float[] stateGradient) {
        float[] gate = gates[slot];
        float[] candidateState = candidateStates[slot];
        float[] before = previous[slot];
        float[] byGate = gateGradient[slot];
        float[] byCandidate = candidateGradient[slot];
        for (int i = 0; i < units; i++) {
            byCandidate[i] = stateGradient[i] * (1 - gate[i]) * (1 - candidateState[i] * candidateState[i]);
        }
        Arrays.fill(resetGradient, 0);
        candidate.addInputGradient(byCandidate, resetGradient);
        for (int i = 0; i < units; i++) {
            byGate[i] = stateGradient[i] * (before[i] - candidateState[i]);
            byGate[units + i] = resetGradient[i] * before[i];
            stateGradient[i] = stateGradient[i] * gate[i] + resetGradient[i] * gate[units + i];
        }
        Activations.gatesBackward(gate, gate.length, byGate);
        recurrent.addInputGradient(byGate, stateGradient);
        System.arraycopy(byGate, 0, kernel.sumGradient[slot], 0, 2 * units);
        System.arraycopy(byCandidate, 0, kernel.sumGradient[slot], 2 * units, units);
    }

    @Override
    void accumulate(int slots) {
        recurrent.accumulate(previous, gateGradient, slots);
        candidate.accumulate(resetStates, candidateGradient, slots);
    }

    @Override
    public void freeze(List<Layer> layers) {
        layers.add(new Layer.Gru(
                steps, kernel.affine.freeze(Activation.LINEAR), recurrent.freeze(), candidate.freeze(), everyStep));
    }
}
