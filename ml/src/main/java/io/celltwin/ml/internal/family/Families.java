package io.celltwin.ml.internal.family;

import io.celltwin.support.internal.Node;
import java.util.List;

/** Every model family. */
public final class Families {
    public static final List<Family> ALL = List.of(
            new BoostedTrees(),
            new Perceptrons(),
            new Linear(),
            new Forests(),
            new SupportVectors(),
            SequenceNetworks.CNN,
            SequenceNetworks.LSTM,
            SequenceNetworks.GRU,
            SequenceNetworks.CNN_LSTM,
            SequenceNetworks.CNN_GRU,
            new LookupTables());

    private Families() {}

    /** How many models the families that a section lists give together. */
    public static double gridSize(Node section) {
        return ALL.stream()
                .mapToDouble(family ->
                        section.find(family.key()).map(family::gridSize).orElse(0.0))
                .sum();
    }
}
