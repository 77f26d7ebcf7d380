package io.celltwin.support.internal;

/** Checks in the constructors of a model's parts. The reader of model files shows a failure's cause to the user. */
public final class Invariants {
    private Invariants() {}

    public static void require(boolean holds, String cause) {
        if (!holds) {
            throw new IllegalArgumentException(cause);
        }
    }
}
