package io.celltwin.ml.internal.data;

/**
 * A row of features with its label.
 *
 * @param endS when a device would have the estimate; NaN for a row of a table
 * @param truth the estimand at the end of the row's window, in its own unit
 * @param naive what the target's own baseline says, such as the last temperature; NaN if it has none
 * @param record which of the cell's records it comes from
 */
public record Example(int[] counts, double endS, double truth, double naive, int record) {
    public static Example of(int[] counts, double endS, double truth) {
        return new Example(counts, endS, truth, Double.NaN, 0);
    }
}
