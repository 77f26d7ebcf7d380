package io.celltwin.ml.internal.model;

/** A trained function from int16 inputs to one real number. {@code StoredParts} lists the kinds. */
public interface Regressor {
    double predict(short[] inputs);

    /** Whether it can be run on rows of so many inputs. */
    boolean accepts(int inputs);

    /** Its integer form. The calibration rows are training inputs, for sizing activations. */
    IntegerRegressor quantise(Precision precision, short[][] calibration);
}
