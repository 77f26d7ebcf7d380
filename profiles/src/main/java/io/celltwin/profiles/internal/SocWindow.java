package io.celltwin.profiles.internal;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/** The part of the SOC range that a profile cycles in. */
record SocWindow(double min, double max) {
    static SocWindow read(Node node) {
        SocWindow window =
                new SocWindow(node.number("soc_min", Range.FRACTION, 0), node.number("soc_max", Range.FRACTION, 1));
        if (window.min >= window.max) {
            throw node.error("soc_min is not below soc_max", "Leave room between them.");
        }
        return window;
    }
}
