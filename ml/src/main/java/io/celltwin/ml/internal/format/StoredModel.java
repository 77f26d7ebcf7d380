package io.celltwin.ml.internal.format;

import static io.celltwin.ml.internal.model.Invariants.require;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.ml.internal.model.Target;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A model as format 1 holds it. In this package a record's components are the file's keys, so never rename one. */
record StoredModel(
        String family,
        String target,
        Origin origin,
        StoredInput input,
        @JsonSetter(nulls = Nulls.SET) @Nullable StoredFade fade,
        Head head,
        @JsonSetter(nulls = Nulls.SET) @Nullable StoredBlend blend) {
    private static final Map<String, Target> TARGETS = Map.ofEntries(
            Map.entry("delta-soh", Target.DELTA_SOH),
            Map.entry("column", Target.COLUMN),
            Map.entry("soc", Target.SOC),
            Map.entry("soh", Target.SOH),
            Map.entry("capacity", Target.CAPACITY),
            Map.entry("temperature", Target.TEMPERATURE));

    private static final Map<String, Signal> SIGNALS = Map.ofEntries(
            Map.entry("current", Signal.CURRENT),
            Map.entry("voltage", Signal.VOLTAGE),
            Map.entry("temperature", Signal.TEMPERATURE),
            Map.entry("time", Signal.TIME),
            Map.entry("interval", Signal.INTERVAL),
            Map.entry("capacity", Signal.CAPACITY),
            Map.entry("load-current", Signal.LOAD_CURRENT),
            Map.entry("load-voltage", Signal.LOAD_VOLTAGE));

    record StoredFade(
            double meanLossPerWindow,
            @JsonSetter(nulls = Nulls.SET) @Nullable StoredInterval interval) {
        static StoredFade of(Fade fade) {
            Fade.Interval band = fade.interval();
            return new StoredFade(
                    fade.meanLossPerWindow(),
                    band == null ? null : new StoredInterval(band.coverage(), band.widthPerLoss()));
        }

        Fade toFade() {
            return new Fade(
                    meanLossPerWindow,
                    interval == null ? null : new Fade.Interval(interval.coverage, interval.widthPerLoss));
        }
    }

    record StoredInterval(double coverage, double widthPerLoss) {}

    record StoredBlend(Head reading, int gain, int sizingWindows, int sizingGain) {
        static StoredBlend of(SohCorrection blend) {
            return new StoredBlend(blend.reading(), blend.gain(), blend.sizingWindows(), blend.sizingGain());
        }

        SohCorrection toBlend() {
            return new SohCorrection(reading, gain, sizingWindows, sizingGain);
        }
    }

    static StoredModel of(Model model) {
        StoredInput input = StoredInput.of(model.input());
        return new StoredModel(
                model.family(),
                nameOf(model.target(), TARGETS),
                model.origin(),
                input,
                model.fade() == null ? null : StoredFade.of(model.fade()),
                withSignals(model.head(), input, key -> nameOf(Signal.ofKey(key), SIGNALS)),
                model.blend() == null ? null : StoredBlend.of(model.blend()));
    }

    /** Throws {@link IllegalArgumentException}, whose message names the key, if the parts do not make a model. */
    Model toModel() {
        Target known = at("target", () -> named(target, TARGETS));
        require(fade != null || known != Target.DELTA_SOH, "fade: this is missing");
        return new Model(
                family,
                known,
                origin,
                at("input", input::toInput),
                fade == null ? null : at("fade", fade::toFade),
                at(
                        "head.inputs",
                        () -> withSignals(
                                head, input, name -> named(name, SIGNALS).key())),
                blend == null ? null : at("blend", blend::toBlend));
    }

    /** The head with its inputs renamed, if they are the signals of a sequence. */
    private static Head withSignals(Head head, StoredInput input, UnaryOperator<String> rename) {
        if (!(input instanceof StoredInput.StoredSequence)) {
            return head;
        }
        List<InputScale> inputs = head.inputs().stream()
                .map(old ->
                        new InputScale(rename.apply(old.name()), old.min(), old.max(), old.multiplier(), old.shift()))
                .toList();
        return new Head(inputs, head.trained(), head.integer(), head.output());
    }

    private static <T> T named(String name, Map<String, T> names) {
        require(names.containsKey(name), "'" + name + "' is none of " + new TreeSet<>(names.keySet()));
        return Objects.requireNonNull(names.get(name));
    }

    private static <T> String nameOf(T value, Map<String, T> names) {
        return names.keySet().stream()
                .filter(name -> value.equals(names.get(name)))
                .findFirst()
                .orElseThrow();
    }

    private static <T> T at(String key, Supplier<T> part) {
        try {
            return part.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }
}
