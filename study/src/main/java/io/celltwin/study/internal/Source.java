package io.celltwin.study.internal;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/** What a model learns from. */
public enum Source {
    SYNTHETIC,
    MEASURED,
    BOTH;

    static Source read(Node task) {
        return task.find("source").map(node -> node.choice(Source.class)).orElse(SYNTHETIC);
    }

    /** The share of the training rows that measured data should make up, when a model learns from both. */
    static double measuredShare(Node task) {
        return task.number("measured_share", Range.of(0.01, 0.95), 0.3);
    }
}
