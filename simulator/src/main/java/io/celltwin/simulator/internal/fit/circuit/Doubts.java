package io.celltwin.simulator.internal.fit.circuit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gathers the parameters that are in doubt, into one line for each reason. */
final class Doubts {
    enum Reason {
        BOUND("these ended on a bound: "),
        UNDETERMINED("the data do not determine "),
        ASSUMED_ENERGY("the temperatures are too alike to determine the activation energy of ");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    private final Map<Reason, List<String>> names = new EnumMap<>(Reason.class);

    void add(Reason reason, String name) {
        names.computeIfAbsent(reason, unused -> new ArrayList<>()).add(name);
    }

    List<String> lines() {
        return names.entrySet().stream()
                .map(entry -> entry.getKey().words + String.join(", ", entry.getValue()))
                .toList();
    }
}
