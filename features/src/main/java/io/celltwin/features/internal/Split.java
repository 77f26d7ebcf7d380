package io.celltwin.features.internal;

/** What a run is for. All windows of a run share it. */
public enum Split {
    TRAIN,
    VALIDATION,
    TEST
}
