package io.celltwin.datagen.internal;

import io.celltwin.datagen.internal.design.DesignPoint;
import io.celltwin.datagen.internal.design.Draw;
import io.celltwin.datagen.internal.design.Variation;
import io.celltwin.features.internal.Split;
import java.util.Map;

/** All that is decided about a run before it is simulated. Its index seeds its noise and its random loads. */
public record RunPlan(int index, Split split, DesignPoint point, Draw draw) {
    /** The kind of its profile, such as "random-walk". */
    public String kind() {
        return draw.profile().get("kind").text();
    }

    /** What it drew, as doubles and strings under the names of runs.csv. */
    public Map<String, Object> values() {
        return draw.values();
    }

    /** A drawn number such as "ambient_degC" or "current_A", or NaN if this run has none by that name. */
    public double number(String name) {
        return values().get(name) instanceof Double number ? number : Double.NaN;
    }

    public double capacityFactor() {
        return draw.factor(Variation.Property.CAPACITY);
    }
}
