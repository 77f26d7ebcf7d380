package io.celltwin.traces.internal.series;

/** Adds the findings about one sheet. */
record SheetNotes(String place, ReadingNotes findings) {
    void add(String text) {
        findings.add(place, text);
    }

    void add(String kind, String text) {
        findings.add(kind, place, text);
    }

    void addAt(long line, String text) {
        findings.add(place + ":" + line, text);
    }

    void addAt(long line, String kind, String text) {
        findings.add(kind, place + ":" + line, text);
    }
}
