package io.celltwin.datagen.internal.design;

/** A method of placing runs in the design's cubes. */
interface SamplingMethod {
    int runs();

    /** The profile of a run, which is cheaper to know than its whole point. */
    int profile(int run);

    double[] unit(int run);
}
