package io.celltwin.datagen.internal.design;

/** What a run is for. All windows of a run share it. */
public enum Split {
    TRAIN,
    VALIDATION,
    TEST
}
