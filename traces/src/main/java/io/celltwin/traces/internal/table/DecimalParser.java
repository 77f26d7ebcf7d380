package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import io.celltwin.support.internal.TextFiles;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers with one decimal mark, correctly rounded, and with or without thousands separators. */
final class DecimalParser {
    static final DecimalParser POINT = new DecimalParser('.', ',');
    static final DecimalParser COMMA = new DecimalParser(',', '.');

    private static final int MAX_LENGTH = 400;
    private static final int MAX_LONG_DIGITS = 18;
    private static final long MAX_EXACT = 1L << 53;
    private static final double[] EXACT_POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();
    private static final String SPACES = " '\u2019";

    private static final Pattern ACCOUNTANTS_MINUS = Pattern.compile("^\\((\\d.*)\\)$|^(\\d.*)-$");

    private final char mark;
    private final Pattern grouped;
    private final Pattern separators;

    private DecimalParser(char mark, char thousands) {
        this.mark = mark;
        String separator = "[" + thousands + SPACES + "]";
        this.separators = Pattern.compile(separator);
        this.grouped = Pattern.compile(
                "[-+]?[1-9]\\d{0,2}(" + separator + "\\d{2}){0,4}(" + separator + "\\d{3}){1,6}([" + mark + "]\\d*)?");
    }

    /** A number that a typed file holds as text. A lone comma or point in it is taken for the decimal mark. */
    static double either(String text) {
        boolean commaLast = text.lastIndexOf(',') > text.lastIndexOf('.');
        double value = (commaLast ? COMMA : POINT).parse(text);
        return Double.isNaN(value) ? (commaLast ? POINT : COMMA).parse(text) : value;
    }

    /** The number in these bytes, or NaN. */
    double parse(byte[] bytes, int from, int to) {
        double value = plain(bytes, from, to);
        boolean hopeless = from == to || bytes[from] >= 'A' || to - from > MAX_LENGTH;
        return !Double.isNaN(value) || hopeless ? value : parse(TextFiles.decode(bytes, from, to));
    }

    double parse(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        double value = plain(bytes, 0, bytes.length);
        return Double.isNaN(value) && !text.isEmpty() && !Character.isLetter(text.charAt(0)) ? typed(text) : value;
    }

    private double typed(String text) {
        String typed = Normalizer.normalize(text, Normalizer.Form.NFKC).strip().replace('\u2212', '-');
        String signed = ACCOUNTANTS_MINUS.matcher(typed).replaceFirst("-$1$2");
        String digits =
                grouped.matcher(signed).matches() ? separators.matcher(signed).replaceAll("") : signed;
        byte[] bytes = digits.getBytes(ISO_8859_1);
        return plain(bytes, 0, bytes.length);
    }

    /**
     * One multiplication or division is exact when the digits and the power of ten are (Clinger, "How to read floating
     * point numbers accurately", 1990). That covers nearly all that cyclers write.
     */
    private double plain(byte[] bytes, int from, int to) {
        int at = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int markAt = -1;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (bytes[at] == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int exponent = at == to ? 0 : exponent(bytes, at, to);
        if (digits == 0 || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        exponent -= markAt < 0 ? 0 : at - markAt - 1;
        if (digits > MAX_LONG_DIGITS || mantissa > MAX_EXACT || Math.abs(exponent) >= EXACT_POWERS_OF_TEN.length) {
            double value =
                    NumberInput.parseDouble(new String(bytes, from, to - from, ISO_8859_1).replace(',', '.'), true);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        double size =
                exponent < 0 ? mantissa / EXACT_POWERS_OF_TEN[-exponent] : mantissa * EXACT_POWERS_OF_TEN[exponent];
        return bytes[from] == '-' ? -size : size;
    }

    /** The value of an ending such as "E-003", or the least int if it is something else. */
    private static int exponent(byte[] bytes, int from, int to) {
        int at = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        if ((bytes[from] != 'e' && bytes[from] != 'E') || at == to || to - at > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = exponent * 10 + bytes[at] - '0';
        }
        return bytes[from + 1] == '-' ? -exponent : exponent;
    }
}
