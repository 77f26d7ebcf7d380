package io.celltwin.study.internal.data;

import io.celltwin.features.internal.Split;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/** What a model learns from. */
enum DataSource {
    SYNTHETIC,
    MEASURED,
    BOTH;

    /** Refuses measured data unless the study names cells to train on. */
    static DataSource read(Node task, MeasuredCells measured) {
        DataSource source = task.choice("source", SYNTHETIC);
        if (source != SYNTHETIC && !measured.has(Split.TRAIN)) {
            throw task.get("source")
                    .error("no measured cell is named to train on", "Add 'measured: {path: DIR, train: [NAME]}'.");
        }
        return source;
    }

    /** Says in words which of two sets of data a model learns from. */
    String describe(String synthetic, String measured) {
        return switch (this) {
            case SYNTHETIC -> synthetic;
            case MEASURED -> measured;
            case BOTH -> synthetic + " and " + measured;
        };
    }

    /** The share of the training rows that measured data should make up, when a model learns from both. */
    static double measuredShare(Node task) {
        return task.number("measured_share", Range.of(0.01, 0.95), 0.3);
    }
}
