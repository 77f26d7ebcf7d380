package io.celltwin.support.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    /** A decimal number, as a regular expression without groups. */
    public static final String DECIMAL = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

    private static final Pattern DECIMAL_PATTERN = Pattern.compile(DECIMAL);

    private Numbers() {}

    /** Reads a decimal number, and none of the other spellings that Java accepts, such as "1f" and "NaN". */
    public static OptionalDouble parse(String text) {
        return DECIMAL_PATTERN.matcher(text).matches()
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }

    /** Six significant digits, without trailing zeros. */
    public static String text(double value) {
        return text(value, 6);
    }

    public static String text(double value, int significantDigits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = decimal(value, significantDigits).stripTrailingZeros();
        return Math.abs(value) < 1e15 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    public static double round(double value, int significantDigits) {
        return Double.isFinite(value) ? decimal(value, significantDigits).doubleValue() : value;
    }

    /** {@link String#format} in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would put Error Prone on the run-time class path.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static BigDecimal decimal(double value, int significantDigits) {
        return BigDecimal.valueOf(value).round(new MathContext(significantDigits));
    }

    /** "1 run", "12,000 runs". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
