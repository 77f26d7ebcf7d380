package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import io.celltwin.ml.internal.neural.training.Architecture;
import io.celltwin.ml.internal.neural.training.Trainer.Backend;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Networks that read a sequence: a convolution, recurrent layers, or the one and then the other, followed by dense
 * layers. Inputs that are no sequence are read as one, a value a step.
 */
enum SequenceNetworks implements Family {
    CNN(true, Recurrence.NONE),
    LSTM(false, Recurrence.LSTM),
    GRU(false, Recurrence.GRU),
    CNN_LSTM(true, Recurrence.LSTM),
    CNN_GRU(true, Recurrence.GRU);

    private enum Recurrence {
        NONE,
        LSTM,
        GRU
    }

    /** Some of a network's layers, with the settings that describe them. */
    private record Part(Map<String, Object> settings, List<Architecture.Hidden> layers) {
        static final Part EMPTY = new Part(Map.of(), List.of());

        Part then(Part next) {
            return new Part(
                    Ordered.merge(List.of(settings, next.settings)),
                    Stream.concat(layers.stream(), next.layers.stream()).toList());
        }
    }

    private static final String FLOAT = "float";

    private final boolean convolves;
    private final Recurrence recurrence;

    SequenceNetworks(boolean convolves, Recurrence recurrence) {
        this.convolves = convolves;
        this.recurrence = recurrence;
    }

    @Override
    public String key() {
        return Names.of(this);
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow(keys());
        List<Part> bodies = product(product(convolutions(section), recurrentLayers(section)), denseLayers(section));
        List<TrainingJob> jobs = new ArrayList<>();
        for (int bits : SearchAxes.read(
                section, "activation_bits", SequenceNetworks::activationBits, List.of(Layer.UNROUNDED))) {
            Part rounding = this == LSTM
                    ? new Part(Ordered.map("activation_bits", bits == Layer.UNROUNDED ? FLOAT : bits), List.of())
                    : Part.EMPTY;
            for (Part body : bodies) {
                for (Schedule schedule : Schedule.grid(section, Backend.CELLTWIN)) {
                    jobs.add(schedule.job(
                            key(),
                            body.then(rounding).settings(),
                            examples -> new Architecture(checkedShape(examples, body, section), body.layers(), bits)));
                }
            }
        }
        return jobs;
    }

    private List<String> keys() {
        List<String> keys = new ArrayList<>();
        if (convolves) {
            keys.addAll(List.of("filters", "kernel", "pool", "padded", "batch_norm"));
        }
        if (recurrence != Recurrence.NONE) {
            keys.add("units");
        }
        if (this == LSTM) {
            keys.add("activation_bits");
        }
        keys.addAll(List.of("hidden", "dropout"));
        keys.addAll(Schedule.KEYS);
        return keys;
    }

    private List<Part> convolutions(Node section) {
        if (!convolves) {
            return List.of(Part.EMPTY);
        }
        boolean padded = section.flag("padded", true);
        boolean normalised = section.flag("batch_norm", true);
        List<Part> parts = new ArrayList<>();
        for (int filters : SearchAxes.integers(section, "filters", 256, 16)) {
            for (int kernel : SearchAxes.integers(section, "kernel", 256, 3)) {
                parts.add(new Part(
                        Ordered.map("filters", filters, "kernel", kernel),
                        List.of(new Architecture.Convolution(filters, kernel, padded, normalised))));
            }
        }
        return product(
                parts,
                SearchAxes.integers(section, "pool", 256, 2).stream()
                        .map(pool -> new Part(
                                Ordered.map("pool", pool),
                                pool == 1 ? List.of() : List.of(new Architecture.MaxPool(pool))))
                        .toList());
    }

    /** Dropout stands between recurrent layers here, and before the output in {@link #denseLayers}. */
    private List<Part> recurrentLayers(Node section) {
        if (recurrence == Recurrence.NONE) {
            return List.of(Part.EMPTY);
        }
        List<Part> parts = new ArrayList<>();
        for (List<Integer> widths : SearchAxes.read(section, "units", SearchAxes::widths, List.of(List.of(16)))) {
            List<Architecture.Hidden> layers = new ArrayList<>();
            for (int i = 0; i < widths.size(); i++) {
                boolean feedsAnother = i < widths.size() - 1;
                layers.add(
                        recurrence == Recurrence.LSTM
                                ? new Architecture.Lstm(widths.get(i), feedsAnother)
                                : new Architecture.Gru(widths.get(i), feedsAnother));
                if (feedsAnother) {
                    layers.addAll(dropout(section));
                }
            }
            parts.add(new Part(Ordered.map("units", widths), layers));
        }
        return parts;
    }

    private List<Part> denseLayers(Node section) {
        List<Integer> fallback = recurrence == Recurrence.NONE ? List.of(16) : List.of();
        return SearchAxes.read(section, "hidden", SearchAxes::widths, List.of(fallback)).stream()
                .map(widths -> new Part(
                        Ordered.map("hidden", widths),
                        Stream.concat(widths.stream().map(Architecture.Dense::new), dropout(section).stream())
                                .toList()))
                .toList();
    }

    private static List<Architecture.Hidden> dropout(Node section) {
        double rate = section.number("dropout", Range.of(0, 0.9), 0);
        return rate > 0 ? List.of(new Architecture.Dropout(rate)) : List.of();
    }

    private static int activationBits(Node node) {
        return node.text().equals(FLOAT) ? Layer.UNROUNDED : node.integer(2, Byte.SIZE);
    }

    private static List<Part> product(List<Part> first, List<Part> second) {
        return first.stream().flatMap(part -> second.stream().map(part::then)).toList();
    }

    /** The examples' shape, once it is known that the layers leave something of it. */
    private static TensorShape checkedShape(Examples examples, Part body, Node section) {
        int width = examples.inputs()[0].length;
        TensorShape shape = width == examples.channels()
                ? new TensorShape(width, 1)
                : new TensorShape(width / examples.channels(), examples.channels());
        int steps = shape.steps();
        for (Architecture.Hidden layer : body.layers()) {
            if (layer instanceof Architecture.Convolution convolution) {
                steps = convolution.width() > steps ? 0 : steps - (convolution.padded() ? 0 : convolution.width() - 1);
            } else if (layer instanceof Architecture.MaxPool pool) {
                steps /= pool.width();
            }
        }
        if (steps == 0) {
            throw section.error(
                    "the kernel and the pool are too wide for a sequence of " + shape.steps() + " steps",
                    "Make 'kernel' or 'pool' smaller.");
        }
        return shape;
    }
}
