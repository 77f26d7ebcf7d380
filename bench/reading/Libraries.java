import com.fasterxml.jackson.core.io.NumberOutput;
import io.celltwin.support.InputException;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.Rows;
import io.celltwin.traces.internal.table.Source;
import io.celltwin.traces.internal.table.TableWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import us.hebi.matlab.mat.format.Mat5;

/**
 * Sets the parts that celltwin writes itself beside the libraries that could replace them. Times are the thread's CPU
 * time, the best of several rounds. Run it with libraries.sh.
 */
public class Libraries {
    private static final int ROUNDS = 7;
    private static final int ROWS = 400_000;
    private static final int COLUMNS = 8;
    private static final int DAMAGED_FILES = 2000;
    private static final CSVFormat CSV = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final com.sun.management.ThreadMXBean THREAD =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Keeps the JIT from dropping the work. */
    static double sink;

    interface Work {
        void run() throws Exception;
    }

    public static void main(String[] arguments) throws Exception {
        Path file = Files.createTempFile("libraries", ".csv");
        try {
            csv(file);
            noise();
            damagedMat(Files.readAllBytes(Path.of(arguments[0])), file);
        } finally {
            Files.delete(file);
        }
    }

    /** A trace of single-precision columns. Both writers format their numbers with the same function. */
    private static void csv(Path file) throws Exception {
        double[] values = new Random(1).doubles(ROWS * COLUMNS).map(x -> (float) (4 * x - 2)).toArray();
        List<Column> columns = IntStream.range(0, COLUMNS).mapToObj(i -> Column.float32("c" + i)).toList();
        compare("writing CSV, ns a row", "Commons CSV", ROWS, () -> {
            try (TableWriter table = TableWriter.create(file, columns)) {
                for (int i = 0; i < values.length; i++) {
                    table.add(values[i]);
                    if (i % COLUMNS == COLUMNS - 1) {
                        table.endRow();
                    }
                }
                table.commit();
            }
        }, () -> {
            try (CSVPrinter printer = new CSVPrinter(Files.newBufferedWriter(file), CSV)) {
                for (int i = 0; i < values.length; i++) {
                    printer.print(NumberOutput.toString((float) values[i], true));
                    if (i % COLUMNS == COLUMNS - 1) {
                        printer.println();
                    }
                }
            }
        });
        compare("reading CSV, ns a row", "Commons CSV", ROWS, () -> {
            try (Source source = Source.open(file); Rows rows = source.contents().sheets().get(0).open()) {
                while (rows.next()) {
                    for (int column = 0; column < COLUMNS; column++) {
                        sink += rows.number(column);
                    }
                }
            }
        }, () -> {
            try (CSVParser parser = CSV.parse(Files.newBufferedReader(file))) {
                for (CSVRecord row : parser) {
                    for (int column = 0; column < COLUMNS; column++) {
                        sink += Double.parseDouble(row.get(column));
                    }
                }
            }
        });
    }

    private static void noise() throws Exception {
        Class<?> type = Class.forName("io.celltwin.datagen.internal.sensors.GaussianNoise");
        Constructor<?> constructor = type.getDeclaredConstructor(long.class);
        Method fill = type.getDeclaredMethod("fill", double[].class, int.class);
        constructor.setAccessible(true);
        fill.setAccessible(true);
        Object ours = constructor.newInstance(1L);
        SplittableRandom jdk = new SplittableRandom(1);
        double[] block = new double[4096];
        int blocks = 5000;
        compare("Gaussian noise, ns a number", "nextGaussian", blocks * block.length, () -> {
            for (int i = 0; i < blocks; i++) {
                fill.invoke(ours, block, block.length);
            }
        }, () -> {
            for (int i = 0; i < blocks * block.length; i++) {
                block[i & (block.length - 1)] = jdk.nextGaussian();
            }
        });
    }

    /** Each copy of a small MAT file has one byte after its header replaced. */
    private static void damagedMat(byte[] intact, Path file) throws Exception {
        for (String reader : List.of("celltwin", "mfl-core")) {
            Random random = new Random(1);
            long mostBytes = 0;
            int outOfMemory = 0;
            for (int copy = 0; copy < DAMAGED_FILES; copy++) {
                byte[] bytes = intact.clone();
                bytes[random.nextInt(128, bytes.length)] = (byte) random.nextInt();
                Files.write(file, bytes);
                long before = THREAD.getCurrentThreadAllocatedBytes();
                try {
                    (reader.equals("celltwin") ? Source.open(file) : Mat5.readFromFile(file.toFile())).close();
                } catch (IOException | InputException refusal) {
                    // A refusal is the right answer.
                } catch (OutOfMemoryError e) {
                    outOfMemory++;
                }
                mostBytes = Math.max(mostBytes, THREAD.getCurrentThreadAllocatedBytes() - before);
            }
            System.out.printf("%d damaged copies of a MAT file of %d bytes, %s: %d out of memory, at most %.1f MB allocated%n",
                    DAMAGED_FILES, intact.length, reader, outOfMemory, mostBytes / 1e6);
        }
    }

    private static void compare(String what, String library, int count, Work ours, Work theirs) throws Exception {
        double[] bestNs = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < 2 * ROUNDS; round++) {
            long start = THREAD.getCurrentThreadCpuTime();
            (round % 2 == 0 ? ours : theirs).run();
            bestNs[round % 2] = Math.min(bestNs[round % 2], (THREAD.getCurrentThreadCpuTime() - start) / (double) count);
        }
        System.out.printf("%s: celltwin %.1f, %s %.1f, ratio %.2f%n", what, bestNs[0], library, bestNs[1], bestNs[1] / bestNs[0]);
    }
}
