package io.celltwin.cli.internal;

import java.util.Locale;

/** Text that is the same in every locale. */
final class ConsoleText {
    private ConsoleText() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would put Error Prone on the run-time class path.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A count with its noun: "1 run", "12,000 runs". */
    static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
