package io.celltwin.ml.internal.model;

import com.fasterxml.jackson.annotation.JsonValue;
import io.celltwin.support.internal.Names;

/** What a model estimates. */
public enum Target {
    /** The fall in SOH over a window, which {@link SohTracker} accumulates. */
    DELTA_SOH("Estimated SOH / 1"),
    /** The label column of a user's own table. */
    COLUMN("Estimate");

    private final String label;

    Target(String label) {
        this.label = label;
    }

    /** The heading of the estimate's column in a table of predictions. */
    public String label() {
        return label;
    }

    @JsonValue
    public String key() {
        return Names.of(this);
    }
}
