package io.celltwin.traces.internal.series;

/** One kind of repair. It may hold a few samples back, to see what comes after them. */
interface RepairStage {
    void accept(Sample sample);

    /** Lets go of what is held, and finishes the stages that follow. */
    void finish();
}
