package io.celltwin.traces.internal.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was inferred or repaired in one cell's files. Each kind is told once, with its first place and its count. */
public final class ReadingNotes {
    private static final class Finding {
        private final String place;
        private final String text;
        private long others = -1;

        Finding(String place, String text) {
            this.place = place;
            this.text = text;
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
        byKind.computeIfAbsent(kind, unused -> new Finding(place, text)).others++;
    }

    public List<String> messages() {
        return byKind.values().stream().map(Finding::message).toList();
    }
}
