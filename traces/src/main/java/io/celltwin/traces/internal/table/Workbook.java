package io.celltwin.traces.internal.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The worksheets of an xlsx file, streamed. */
final class Workbook implements FileReader.Contents {
    /** Excel counts both dates and durations in days. No test lasts as long as 1900 lies before 1950. */
    private static final double FIRST_DATE = 18_264;

    private static final double LAST_DATE = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^hms\\]][^\\]]*]|General");
    private static final Pattern TIME_CODES = Pattern.compile("(?i)[ydhs]|mm");

    private final String place;
    private final ReadableWorkbook workbook;
    private final Map<Integer, Boolean> timeFormats = new HashMap<>();

    private Workbook(String place, ReadableWorkbook workbook) {
        this.place = place;
        this.workbook = workbook;
    }

    static Workbook open(String place, Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
                throw Signatures.zipArchive(place);
            } else if (zip.stream().mapToLong(ZipEntry::getSize).sum() > Limits.unpackedBytes(Files.size(file))) {
                throw Limits.unpacksTooFar(place);
            }
            return new Workbook(place, new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)));
        } catch (RuntimeException e) {
            throw Source.damaged(place, e);
        }
    }

    @Override
    public List<Sheet> sheets() {
        return workbook.getSheets()
                .map(sheet -> new Sheet(sheet.getName(), place + "[" + sheet.getName() + "]", () -> {
                    try {
                        return new SheetRows(sheet.openStream());
                    } catch (IOException | RuntimeException e) {
                        throw Source.damaged(place, e);
                    }
                }))
                .toList();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    private boolean isTime(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id == null) {
            return false;
        }
        String format = cell.getDataFormatString();
        // The built-in formats of dates and times (ECMA-376, part 1, 18.8.30).
        return (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || (format != null
                        && timeFormats.computeIfAbsent(
                                id,
                                unused -> TIME_CODES
                                        .matcher(LITERALS.matcher(format).replaceAll(""))
                                        .find()));
    }

    private final class SheetRows implements Rows {
        private final Stream<Row> stream;
        private final Iterator<Row> iterator;
        private @Nullable Row row;

        SheetRows(Stream<Row> stream) {
            this.stream = stream;
            this.iterator = stream.iterator();
        }

        @Override
        public boolean next() {
            try {
                row = iterator.hasNext() ? iterator.next() : null;
            } catch (RuntimeException e) {
                throw Source.damaged(place, e);
            }
            if (width() > Limits.COLUMNS) {
                throw Limits.exceeded(place + ":" + line(), "the row has more than " + Limits.COLUMNS + " columns");
            }
            return row != null;
        }

        @Override
        public long line() {
            return row == null ? 0 : row.getRowNum();
        }

        @Override
        public int width() {
            return row == null ? 0 : row.getCellCount();
        }

        @Override
        public String text(int column) {
            Cell cell = cell(column);
            if (cell == null) {
                return "";
            } else if (cell.getValue() instanceof BigDecimal number && isTime(cell)) {
                double days = number.doubleValue();
                if (days >= FIRST_DATE && days <= LAST_DATE) {
                    return cell.asDate().toString();
                }
                return Duration.ofMillis(Math.round(days * 86_400_000)).toString();
            }
            return cell.getText().strip();
        }

        @Override
        public double number(int column) {
            Cell cell = cell(column);
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                return isTime(cell) || Double.isInfinite(number.doubleValue()) ? Double.NaN : number.doubleValue();
            }
            return DecimalParser.either(text(column));
        }

        @Override
        public boolean isTotals() {
            return ColumnLabel.namesTotals(text(0));
        }

        @Override
        public void close() {
            stream.close();
        }

        private @Nullable Cell cell(int column) {
            return row != null && column < row.getCellCount() ? row.getCell(column) : null;
        }
    }
}
