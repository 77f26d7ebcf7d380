package io.celltwin.profiles.internal;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Optional;

/** The size of a load, which a profile may give in one of several units: the ending of the key says which. */
record Amount(Control control, double size) {
    private static final Range SIZE = new Range(0, 1e9, "Give the size alone, 0 or more; the profile sets the sign.");

    static Amount rate(double rateC) {
        return new Amount(Control.C_RATE, rateC);
    }

    static Optional<Amount> find(Node node, String... keys) {
        List<String> given =
                List.of(keys).stream().filter(key -> node.find(key).isPresent()).toList();
        if (given.size() > 1) {
            throw node.error("it gives both " + given.get(0) + " and " + given.get(1), "Keep one.");
        }
        return given.stream()
                .findFirst()
                .map(key -> new Amount(control(key), node.get(key).number(SIZE)));
    }

    private static Control control(String key) {
        return key.endsWith("_A") ? Control.CURRENT : key.endsWith("_W") ? Control.POWER : Control.C_RATE;
    }

    Step charge(String text, double durationS, Stop... stops) {
        return Step.constant(text, control, size, durationS, stops);
    }

    Step discharge(String text, double durationS, Stop... stops) {
        return Step.constant(text, control, -size, durationS, stops);
    }
}
