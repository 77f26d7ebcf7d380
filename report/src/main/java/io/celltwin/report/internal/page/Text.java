package io.celltwin.report.internal.page;

/** A paragraph. */
public record Text(Tone tone, String text) implements Block {
    enum Tone {
        LEAD,
        PLAIN,
        WARNING,
        COMMAND
    }

    /** The sentence to read if one reads no other. */
    public static Text lead(String text) {
        return new Text(Tone.LEAD, text);
    }

    public static Text plain(String text) {
        return new Text(Tone.PLAIN, text);
    }

    public static Text warning(String text) {
        return new Text(Tone.WARNING, text);
    }

    /** A shell command, with a button that copies it. */
    public static Text command(String text) {
        return new Text(Tone.COMMAND, text);
    }
}
