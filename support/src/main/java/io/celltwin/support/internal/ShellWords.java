package io.celltwin.support.internal;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Commands for a person to paste into a POSIX shell, in which any name stays one word. */
public final class ShellWords {
    private static final Pattern PLAIN = Pattern.compile("[\\w./:@+,-]+");

    private ShellWords() {}

    public static String join(String... words) {
        return Arrays.stream(words)
                .map(word -> PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
