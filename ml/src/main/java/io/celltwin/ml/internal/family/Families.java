package io.celltwin.ml.internal.family;

import java.util.List;

/** Every model family. */
public final class Families {
    public static final List<Family> ALL = List.of(new BoostedTrees(), new Perceptrons(), new Linear());

    private Families() {}
}
