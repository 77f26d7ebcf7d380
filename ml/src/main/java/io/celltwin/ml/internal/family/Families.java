package io.celltwin.ml.internal.family;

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
}
