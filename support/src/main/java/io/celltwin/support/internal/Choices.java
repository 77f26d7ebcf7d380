package io.celltwin.support.internal;

import io.celltwin.support.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** The message for a name that is not one of the valid ones. */
public final class Choices {
    private Choices() {}

    /** Refuses a name, suggests the nearest valid one, and lists them all. {@code kind} is "key", "target" and so on. */
    public static InputException unknown(String place, String kind, String given, Collection<String> valid) {
        return new InputException(
                place,
                "unknown " + kind + " '" + given + "'",
                suggestion(given, valid) + "Valid: " + String.join(", ", valid) + ".");
    }

    /** A question that offers the nearest valid name and ends in a space, or nothing if none is near. */
    public static String suggestion(String given, Collection<String> valid) {
        return valid.stream()
                .min(Comparator.comparingInt(name -> distance(given, name)))
                .filter(name -> distance(given, name) <= Math.max(2, name.length() / 3) || name.startsWith(given + "_"))
                .map(name -> "Did you mean '" + name + "'? ")
                .orElse("");
    }

    /** Levenshtein's edit distance, ignoring case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }
}
