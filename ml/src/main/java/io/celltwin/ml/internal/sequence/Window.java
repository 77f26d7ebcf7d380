package io.celltwin.ml.internal.sequence;

/**
 * One input of a sequence model.
 *
 * @param endS when a device would have the estimate
 * @param counts each signal at each step, oldest step first
 * @param label the truth in the target's unit; NaN where it is unknown
 * @param trivial what the target's own baseline says: the last temperature, or the charge delivered; else NaN
 * @param record which of the cell's records it comes from
 */
public record Window(double endS, int[] counts, double label, double trivial, int record) {
    boolean labelled() {
        return !Double.isNaN(label);
    }
}
