package io.celltwin.traces.internal.table;

import io.celltwin.support.internal.TextFiles;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a text file separates its cells and writes its numbers.
 *
 * @param separator what stands between cells
 * @param usual the decimal mark of the file
 * @param byColumn the mark of each column, for the exports that mix the two
 */
record Dialect(char separator, DecimalParser usual, DecimalParser[] byColumn) {
    /** How much of a file's start is looked at. */
    static final int SAMPLE_BYTES = 1 << 19;

    private static final int TAIL_BYTES = 1024;
    private static final int TAIL_LINES = 12;

    /** In order of preference. A file with tabs or semicolons may well have commas inside its cells. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

    /** Judges by the last lines of the sample, which lie past any preamble: the right dialect finds most numbers. */
    static Dialect sniff(String place, byte[] sample) {
        byte[] tail = tail(sample);
        char best = mostFrequentSeparator(tail);
        long bestScore = 0;
        List<List<String>> bestRows = List.of();
        for (char separator : SEPARATORS) {
            List<List<String>> rows = rows(place, tail, separator);
            long numbers = rows.stream()
                    .flatMap(List::stream)
                    .filter(Dialect::isNumber)
                    .count();
            // Spaces also stand inside dates, names and numbers, so they must win clearly.
            long score = separator == ' ' ? (numbers + 2) / 3 : numbers;
            if (score > bestScore) {
                best = separator;
                bestScore = score;
                bestRows = rows;
            }
        }
        if (best == ',' && isOneColumn(sample, tail)) {
            return new Dialect(';', DecimalParser.COMMA, new DecimalParser[0]);
        }
        return withMarks(best, bestRows);
    }

    DecimalParser numbers(int column) {
        return column < byColumn.length ? byColumn[column] : usual;
    }

    /** "3,5" can only have a decimal comma and "3.5" only a point, while "3,500" could be either. */
    private static Dialect withMarks(char separator, List<List<String>> rows) {
        int[] commaProofs = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        int commaHints = 0;
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                int point = Double.isNaN(DecimalParser.POINT.parse(cell)) ? 0 : 1;
                int comma = Double.isNaN(DecimalParser.COMMA.parse(cell)) ? 0 : 1;
                commaProofs[column] += comma - point;
                commaHints += comma * point * Integer.signum(cell.indexOf(',') - cell.indexOf('.'));
            }
        }
        DecimalParser byCustom = separator == ';' ? DecimalParser.COMMA : DecimalParser.POINT;
        DecimalParser usual = mark(Arrays.stream(commaProofs).sum(), mark(commaHints, byCustom));
        DecimalParser[] byColumn = Arrays.stream(commaProofs)
                .mapToObj(proofs -> mark(proofs, usual))
                .toArray(DecimalParser[]::new);
        return new Dialect(separator, usual, byColumn);
    }

    private static DecimalParser mark(int forComma, DecimalParser otherwise) {
        return forComma == 0 ? otherwise : forComma > 0 ? DecimalParser.COMMA : DecimalParser.POINT;
    }

    /** One name over lines such as "1,5", and some such as "0" that two columns would not give. */
    private static boolean isOneColumn(byte[] sample, byte[] tail) {
        List<String> numbers =
                TextFiles.decode(tail, 0, tail.length).lines().skip(1).toList();
        String name = Signatures.start(sample).lines().findFirst().orElse("");
        return !name.contains(",")
                && numbers.stream().allMatch(line -> line.matches("-?\\d+(,\\d+)?"))
                && numbers.stream().anyMatch(line -> !line.contains(","));
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(DecimalParser.either(cell)) || ColumnLabel.isNumberWithUnit(cell);
    }

    private static char mostFrequentSeparator(byte[] tail) {
        String text = TextFiles.decode(tail, 0, tail.length);
        return text.contains("\t") ? '\t' : text.contains(";") ? ';' : ',';
    }

    /** The last whole lines that hold a digit. */
    private static byte[] tail(byte[] sample) {
        int end = sample.length;
        while (sample.length == SAMPLE_BYTES && end > 0 && sample[end - 1] != '\n' && sample[end - 1] != '\r') {
            end--;
        }
        while (end > 0 && (sample[end - 1] < '0' || sample[end - 1] > '9')) {
            end--;
        }
        while (end < sample.length && sample[end] != '\n' && sample[end] != '\r') {
            end++;
        }
        int start = end;
        int lines = 0;
        while (start > 0 && end - start < SAMPLE_BYTES / 2) {
            boolean lineStart = sample[start - 1] == '\n' || sample[start - 1] == '\r';
            if (lineStart && ++lines > TAIL_LINES && end - start > TAIL_BYTES) {
                break;
            }
            start--;
        }
        return Arrays.copyOfRange(sample, start, end);
    }

    /** The lines that this separator splits. */
    private static List<List<String>> rows(String place, byte[] tail, char separator) {
        List<List<String>> cells = new ArrayList<>();
        Dialect trial = new Dialect(separator, DecimalParser.POINT, new DecimalParser[0]);
        try (Rows rows = new TextRows(place, tail.clone(), InputStream.nullInputStream(), trial)) {
            while (rows.next()) {
                if (rows.width() > 1) {
                    cells.add(rows.texts());
                }
            }
        }
        return cells;
    }
}
