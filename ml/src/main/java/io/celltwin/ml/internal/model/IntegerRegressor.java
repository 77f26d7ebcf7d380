package io.celltwin.ml.internal.model;

/** The integer form of a {@link Regressor}: the reference that exported C equals bit for bit. */
public interface IntegerRegressor {
    int evaluate(short[] inputs);

    /** Whether it can be run on rows of so many inputs. */
    boolean accepts(int inputs);

    /** The real prediction is {@code offset + scale * evaluate(inputs)}. */
    double scale();

    double offset();

    /** Multiply-accumulates or branches for one prediction, as the delta-SOH paper counts them (section III-D). */
    long operations();

    /** Bytes of parameters and working buffers, as the same section counts them. */
    long bytes();
}
