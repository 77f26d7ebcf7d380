package io.celltwin.mcu.internal.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values as C source text. Whatever a user wrote passes through here, and stays text. */
public final class CText {
    public static final String INDENT = "    ";

    private static final int LINE_WIDTH = 120;
    private static final int LONGEST_ONE_LINE_ARRAY = 60;

    private CText() {}

    /** C has no negative literals, so the least int32 written out would have a wider type. */
    public static String number(long value) {
        return value == Integer.MIN_VALUE ? "INT32_MIN" : Long.toString(value);
    }

    /** The shortest literal that reads back as the same double. */
    public static String real(double value) {
        return IntStream.rangeClosed(1, 17)
                .mapToObj(digits -> Numbers.text(value, digits))
                .filter(text -> Double.parseDouble(text) == value)
                .findFirst()
                .orElseThrow()
                .toLowerCase(Locale.ROOT);
    }

    public static String list(int[] values) {
        return Arrays.stream(values).mapToObj(CText::number).collect(Collectors.joining(", "));
    }

    /** An initialiser whose opening brace stands on a line that is indented {@code depth} times. */
    public static String array(int[] values, int depth) {
        return array(List.of(values), depth);
    }

    /** An array initialiser in which each group starts a line. */
    public static String array(List<int[]> groups, int depth) {
        if (groups.size() == 1 && groups.get(0).length < LONGEST_ONE_LINE_ARRAY) {
            String list = list(groups.get(0));
            if (list.length() <= LONGEST_ONE_LINE_ARRAY) {
                return "{" + list + "}";
            }
        }
        return "{\n" + lines(groups, depth + 1) + "\n" + INDENT.repeat(depth) + "}";
    }

    /** The elements of an initialiser, each group starting a line and wrapped to the width of the page. */
    public static String lines(List<int[]> groups, int depth) {
        String indent = INDENT.repeat(depth);
        List<String> lines = new ArrayList<>();
        for (int[] group : groups) {
            StringBuilder line = new StringBuilder();
            for (int value : group) {
                String element = number(value) + ",";
                if (indent.length() + line.length() + element.length() >= LINE_WIDTH) {
                    lines.add(indent + line);
                    line.setLength(0);
                }
                line.append(line.isEmpty() ? "" : " ").append(element);
            }
            if (!line.isEmpty()) {
                lines.add(indent + line);
            }
        }
        return String.join("\n", lines);
    }

    /** Rows of cells in aligned columns. */
    public static List<String> table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(i ->
                                row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                        .collect(Collectors.joining("   "))
                        .stripTrailing())
                .toList();
    }

    /** Lines for the inside of a block comment. */
    public static String comment(List<String> lines) {
        return lines.stream().map(line -> (" * " + line).stripTrailing()).collect(Collectors.joining("\n"));
    }

    /** Text that can neither end a comment, nor a line, nor a Markdown code block, and that holds no trigraph. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}`\\\\]", " ").replaceAll("(?<=\\*)/|(?<=/)\\*|(?<=\\?)\\?", " $0");
    }

    /** A string literal of the text's UTF-8 bytes. */
    public static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte b : text.getBytes(UTF_8)) {
            boolean printable = b >= ' ' && b <= '~' && b != '"' && b != '\\' && b != '?';
            literal.append(printable ? Character.toString(b) : Numbers.format("\\%03o", b & 0xFF));
        }
        return literal.append('"').toString();
    }

    /** Upper-case tails for identifiers, one for each name and all different. */
    public static List<String> constants(List<String> names) {
        List<String> constants = new ArrayList<>();
        for (String name : names) {
            String constant =
                    name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]+", "_").replaceAll("^_|_$", "");
            while (constant.isEmpty() || constants.contains(constant)) {
                constant += (constant.isEmpty() ? "" : "_") + constants.size();
            }
            constants.add(constant);
        }
        return constants;
    }
}
