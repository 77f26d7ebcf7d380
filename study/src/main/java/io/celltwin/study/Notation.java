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
     * Writes a result as {@code --json} prints it. A component becomes a snake-case key with its unit, such as
     * "capacity_Ah". An empty optional is left out, and a number that is not finite is null.
     *
     * @param result one of this package's records, or a map or list of them
     * @return indented JSON that ends in a newline
     */
    public static String json(Object result) {
        return result instanceof Study.Details study
                ? study.summaryJson()
                : Json.text(Objects.requireNonNull(ResultJson.plain(result)));
    }

    /**
     * {@return a number without trailing zeros, the same in every locale}
     *
     * @param value any number
     * @param digits how many are significant
     */
    public static String number(double value, int digits) {
        return Numbers.text(value, digits);
    }

    /**
     * {@return a length of time in the unit that reads best, such as "2.5 h"}
     *
     * @param seconds the length
     */
    public static String duration(double seconds) {
        return Durations.text(seconds);
    }

    /**
     * {@return a command to paste into a POSIX shell}
     *
     * @param words each of which stays one word
     */
    public static String command(String... words) {
        return ShellWords.join(words);
    }

    /**
     * {@return the refusal of a name, which suggests the nearest valid one}
     *
     * @param place where it was given
     * @param kind such as "option"
     * @param given the name
     * @param valid all valid names
     */
    public static InputException unknown(String place, String kind, String given, Collection<String> valid) {
        return Choices.unknown(place, kind, given, valid);
    }
}
