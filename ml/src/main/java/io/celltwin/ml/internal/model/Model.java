package io.celltwin.ml.internal.model;

import static io.celltwin.ml.internal.model.Invariants.require;

import io.celltwin.features.internal.WindowFeature;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
        @Nullable SohCorrection blend) {
    public Model {
        require(
                target == Target.DELTA_SOH || (fade == null && blend == null),
                "only a delta-SOH model has a 'fade' or a 'blend'");
        requireFit(target, input, head, "head");
        if (blend != null) {
            requireFit(target, input, blend.reading(), "blend.reading");
        }
    }

    /** Requires that the input suits the target and gives what the head reads. {@code key} is the head's place in a file. */
    private static void requireFit(Target target, Input input, Head head, String key) {
        String unsuited = "this kind of 'input' does not go with the target '" + target.key() + "'";
        List<String> names = head.names();
        List<String> known;
        int values = names.size();
        if (input instanceof Input.Sequence sequence) {
            require(Target.OF_SEQUENCES.contains(target), unsuited);
            require(
                    target != Target.TEMPERATURE
                            || (names.contains(Signal.TEMPERATURE.key()) && sequence.periodS() > 0),
                    "a forecast needs the temperature among '" + key + ".inputs', and a period");
            known = Arrays.stream(Signal.values()).map(Signal::key).toList();
            values *= sequence.steps();
        } else if (input instanceof Input.Columns columns) {
            require(target == Target.COLUMN, unsuited);
            known = columns.columns().stream().map(Input.Column::name).toList();
            require(known.equals(names), "'" + key + ".inputs' and 'input.columns' differ in their names or order");
        } else {
            require(target == Target.DELTA_SOH, unsuited);
            known = Stream.concat(
                            WindowFeature.ALL.stream().map(WindowFeature::key), Stream.of(DeltaSohEstimator.SOH_INPUT))
                    .toList();
        }
        List<String> unknown =
                names.stream().filter(name -> !known.contains(name)).toList();
        require(unknown.isEmpty(), "'" + key + ".inputs' has " + unknown + ", but the choices are " + known);
        String given = "' does not fit the " + values + " values that 'input' and '" + key + ".inputs' give it";
        require(head.trained().accepts(values), "'" + key + ".trained" + given);
        require(head.integer().accepts(values), "'" + key + ".integer" + given);
    }

    public static Model of(String family, Target target, Input input, Head head) {
        return new Model(family, target, Origin.unknown(), input, null, head, null);
    }

    public Model withOrigin(Origin newOrigin) {
        return new Model(family, target, newOrigin, input, fade, head, blend);
    }

    public Model withFade(Fade newFade) {
        return new Model(family, target, origin, input, newFade, head, blend);
    }

    public Model withBlend(SohCorrection newBlend) {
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

    public DeltaSohEstimator tracker(Arithmetic arithmetic, double startSoh) {
        return new DeltaSohEstimator(head, blend, arithmetic, startSoh);
    }
}
