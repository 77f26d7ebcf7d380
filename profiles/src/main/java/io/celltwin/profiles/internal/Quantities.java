package io.celltwin.profiles.internal;

import io.celltwin.support.internal.Numbers;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Electrical quantities as a step sentence has them, in lower case: "500 ma", "c/20", "1.5kw". */
final class Quantities {
    /** A value in one of the units a, c, v, w, ohm and ah, with its prefix applied. */
    record Quantity(double value, String unit) {}

    private static final Pattern PLAIN =
            Pattern.compile("(" + Numbers.DECIMAL + ") ?([kmu\u00b5\u03bc]?)(a\\.?h|a|c|v|w|ohms?|\u03c9)");
    private static final Pattern FRACTION_OF_C =
            Pattern.compile("(" + Numbers.DECIMAL + ")? ?c ?/ ?(" + Numbers.DECIMAL + ")");

    private Quantities() {}

    static Optional<Quantity> parse(String text) {
        Matcher fraction = FRACTION_OF_C.matcher(text);
        if (fraction.matches()) {
            double numerator = fraction.group(1) == null ? 1 : Double.parseDouble(fraction.group(1));
            return finite(numerator / Double.parseDouble(fraction.group(2)), "c");
        }
        Matcher plain = PLAIN.matcher(text);
        if (!plain.matches()) {
            return Optional.empty();
        }
        double number = Double.parseDouble(plain.group(1));
        double value = switch (plain.group(2)) {
            case "" -> number;
            case "k" -> number * 1e3;
            case "m" -> number / 1e3;
            default -> number / 1e6;
        };
        return finite(value, plain.group(3).replace(".", "").replaceAll("ohms|\u03c9", "ohm"));
    }

    private static Optional<Quantity> finite(double value, String unit) {
        return Math.abs(value) < 1e12 ? Optional.of(new Quantity(value, unit)) : Optional.empty();
    }
}
