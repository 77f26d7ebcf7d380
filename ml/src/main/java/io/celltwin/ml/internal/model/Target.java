package io.celltwin.ml.internal.model;

import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.Labels;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** What a model estimates. */
public enum Target {
    /** The fall in SOH over a window, which {@link DeltaSohEstimator} accumulates. */
    DELTA_SOH(Labels.ESTIMATED_SOH),
    /** The label column of a user's own table. */
    COLUMN("Estimate"),
    /** At the last sample of a sequence. */
    SOC("Estimated SOC / 1"),
    /** Read directly from a sequence, with nothing accumulated. */
    SOH(Labels.ESTIMATED_SOH),
    /** Of the discharge that a sequence was taken from. */
    CAPACITY("Estimated Capacity / Ah"),
    /** One period after a sequence. The model sees and predicts differences from the sequence's last temperature. */
    TEMPERATURE("Estimated Next Temperature / degC");

    /** The targets whose input is a {@link Input.Sequence}. */
    public static final Set<Target> OF_SEQUENCES = Collections.unmodifiableSet(EnumSet.range(SOC, TEMPERATURE));

    private final String label;

    Target(String label) {
        this.label = label;
    }

    /** The heading of the estimate's column in a table of predictions. */
    public String label() {
        return label;
    }

    /** The unit in which its errors are reported; empty for a user's column, whose unit is unknown. */
    public String errorUnit() {
        return switch (this) {
            case DELTA_SOH, SOC, SOH -> "points";
            case CAPACITY -> "Ah";
            case TEMPERATURE -> "K";
            case COLUMN -> "";
        };
    }

    public String key() {
        return Names.of(this);
    }
}
