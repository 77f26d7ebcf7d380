package io.celltwin.traces.internal.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was inferred or repaired in one cell's files. Each kind is told once, with its first place and its count. */
public final class ReadingNotes {
    private record Finding(String place, String text, long others) {
        Finding again() {
            return new Finding(place, text, others + 1);
        }

        String message() {
            return place + (others == 0 ? "" : " (and " + others + " more)") + ": " + text;
        }
    }

    private final Map<String, Finding> byKind = new LinkedHashMap<>();

    public void add(String place, String text) {
        add(text, place, text);
    }

    /** A finding whose text holds figures, which are then those of its first place. */
    void add(String kind, String place, String text) {
        byKind.merge(kind, new Finding(place, text, 0), (first, later) -> first.again());
    }

    public List<String> messages() {
        return byKind.values().stream().map(Finding::message).toList();
    }
}
