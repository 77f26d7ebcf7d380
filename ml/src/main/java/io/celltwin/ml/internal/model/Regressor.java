package io.celltwin.ml.internal.model;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A trained function from int16 inputs to one real number. {@code ModelFile} lists the kinds. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
public interface Regressor {
    double predict(short[] inputs);

    /** Whether it can be run on rows of so many inputs. */
    boolean accepts(int inputs);

    /** Its integer form. The calibration rows are training inputs, for sizing activations. */
    IntegerRegressor quantise(Precision precision, short[][] calibration);
}
