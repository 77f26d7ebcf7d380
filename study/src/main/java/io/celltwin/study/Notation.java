package io.celltwin.study;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Choices;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.ShellWords;
import java.util.Collection;
import java.util.Objects;

/** How celltwin writes results, numbers and mistakes, for a front end that should read as its commands do. */
public final class Notation {
    private Notation() {}

    /**
     * Writes one of this package's records, or a map or list of them, as {@code --json} prints it: indented, and ending
     * in a newline. A component becomes a snake-case key with its unit, such as "capacity_Ah". An empty optional is
     * left out, and a number that is not finite is null.
     */
    public static String json(Object result) {
        return result instanceof Study.Details study
                ? study.summaryJson()
                : Json.text(Objects.requireNonNull(ResultJson.plain(result)));
    }

    /** Writes a number to this many significant digits, without trailing zeros, the same in every locale. */
    public static String number(double value, int digits) {
        return Numbers.text(value, digits);
    }

    /** Writes a length of time in the unit that reads best, such as "2.5 h". */
    public static String duration(double seconds) {
        return Durations.text(seconds);
    }

    /** Writes a command to paste into a POSIX shell, in which each of these stays one word. */
    public static String command(String... words) {
        return ShellWords.join(words);
    }

    /** Returns the refusal of a name of some kind, such as "option", which suggests the nearest valid one. */
    public static InputException unknown(String place, String kind, String given, Collection<String> valid) {
        return Choices.unknown(place, kind, given, valid);
    }
}
