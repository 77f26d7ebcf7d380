package io.celltwin.traces.internal.table;

import io.celltwin.support.internal.TextFiles;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How a text file separates its cells and writes its numbers. */
record Dialect(char separator, DecimalParser numbers) {
    /** How much of a file's start is looked at. */
    static final int SAMPLE_BYTES = 1 << 19;

    private static final int TAIL_BYTES = 4096;
    private static final int TAIL_LINES = 12;

    /** In order of preference. A file with tabs or semicolons may well have commas inside its cells. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

    /** Judges by the last lines of the sample, which lie past any preamble: the right dialect finds most numbers. */
    static Dialect sniff(String place, byte[] sample) {
        byte[] tail = tail(sample);
        char best = mostFrequentSeparator(tail);
        long bestScore = 0;
        List<String> bestCells = List.of();
        for (char separator : SEPARATORS) {
            List<String> cells = cells(place, tail, separator);
            long numbers = cells.stream().filter(Dialect::isNumber).count();
            // Spaces also stand inside dates, names and numbers, so they must win clearly.
            long score = separator == ' ' ? numbers / 3 : numbers;
            if (score > bestScore) {
                best = separator;
                bestScore = score;
                bestCells = cells;
            }
        }
        return new Dialect(best, decimalMark(bestCells, best));
    }

    /** "3,5" can only have a decimal comma and "3.5" only a point, while "3,500" could be either. */
    static DecimalParser decimalMark(List<String> cells, char separator) {
        int onlyComma = 0;
        int onlyPoint = 0;
        int leanToComma = 0;
        for (String cell : cells) {
            boolean point = !Double.isNaN(DecimalParser.POINT.parse(cell));
            boolean comma = !Double.isNaN(DecimalParser.COMMA.parse(cell));
            onlyComma += comma && !point ? 1 : 0;
            onlyPoint += point && !comma ? 1 : 0;
            leanToComma += comma && point ? Integer.signum(cell.indexOf(',') - cell.indexOf('.')) : 0;
        }
        int lean = onlyComma != onlyPoint ? onlyComma - onlyPoint : leanToComma;
        return lean > 0 || (lean == 0 && separator == ';') ? DecimalParser.COMMA : DecimalParser.POINT;
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(DecimalParser.POINT.parse(cell)) || !Double.isNaN(DecimalParser.COMMA.parse(cell));
    }

    private static char mostFrequentSeparator(byte[] tail) {
        String text = TextFiles.decode(tail, 0, tail.length);
        return text.contains("\t") ? '\t' : text.contains(";") ? ';' : ',';
    }

    /** The last whole lines that hold a digit. */
    private static byte[] tail(byte[] sample) {
        int end = sample.length;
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

    /** The cells of the lines that this separator splits. */
    private static List<String> cells(String place, byte[] tail, char separator) {
        List<String> cells = new ArrayList<>();
        Dialect trial = new Dialect(separator, DecimalParser.POINT);
        try (Rows rows = new TextRows(place, tail.clone(), InputStream.nullInputStream(), trial)) {
            while (rows.next()) {
                if (rows.width() > 1) {
                    cells.addAll(rows.texts());
                }
            }
        }
        return cells;
    }
}
