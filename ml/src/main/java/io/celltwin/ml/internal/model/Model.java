package io.celltwin.ml.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trained model in its float and its integer form, with all that is needed to run it and to say where it came from.
 *
 * @param family its key under {@code explore}
 * @param head predicts the target; for delta-SOH in units of 2^-32
 * @param blend only for delta-SOH, and only when the study asks for one
 * @param fade only for delta-SOH
 */
public record Model(
        String family,
        Target target,
        Origin origin,
        Input input,
        @Nullable Fade fade,
        Head head,
        @Nullable Blend blend) {
    public static Model of(String family, Target target, Input input, Head head) {
        return new Model(family, target, Origin.unknown(), input, null, head, null);
    }

    public Model withOrigin(Origin newOrigin) {
        return new Model(family, target, newOrigin, input, fade, head, blend);
    }

    public Model withFade(Fade newFade) {
        return new Model(family, target, origin, input, newFade, head, blend);
    }

    public Model withBlend(Blend newBlend) {
        return new Model(family, target, origin, input, fade, head, newBlend);
    }

    /** The band around the accumulated SOH, if one was calibrated. */
    public Fade.@Nullable Interval interval() {
        return fade == null ? null : fade.interval();
    }

    public List<Head> heads() {
        return blend == null ? List.of(head) : List.of(head, blend.reading());
    }

    /** The names of the inputs that any head uses. */
    public List<String> inputNames() {
        return heads().stream()
                .flatMap(each -> each.names().stream())
                .distinct()
                .toList();
    }

    public SohTracker tracker(Arithmetic arithmetic, double startSoh) {
        return new SohTracker(head, blend, arithmetic, startSoh);
    }
}
