package io.celltwin.traces.internal.catalog;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.table.FileReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which files of a folder to read, in which order, and what their cells are called. */
final class FileNames {
    private static final int MAX_DEPTH = 6;
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?i)(.*/)?([.~].*|(readme|licen[cs]e)[^/]*)|.*\\.(md|pdf|docx?|html?|png|jpe?g|svg|json|ya?ml|py|ipynb|m|sh|tgz|tar(\\.\\w+)?)");
    private static final Pattern EXTENSIONS = Pattern.compile(FileReader.ALL.stream()
            .flatMap(reader -> reader.extensions().stream())
            .collect(Collectors.joining("|", "(?i)(\\.bdf)?(\\.(csv|tsv|txt|dat|mpt|", "))?(\\.(gz|zst|bz2|xz))?$")));

    /** The Battery Data Format's "Institution__Cell__YYYYMMDD_XXX". */
    private static final Pattern BDF_NAME = Pattern.compile("((?:.*/)?[^/]+?__[^/]+?)__\\d{4}-?\\d\\d-?\\d\\d[^/]*");

    private FileNames() {}

    /** The files that may hold data, relative to the folder, with test_2 before test_10. */
    static List<String> list(Path folder) {
        try (Stream<Path> files = Files.walk(folder.toRealPath(), MAX_DEPTH)) {
            Path root = folder.toRealPath();
            return files.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file)
                            .toString()
                            .replace(file.getFileSystem().getSeparator(), "/"))
                    .filter(name -> !NOT_DATA.matcher(name).matches())
                    .sorted(Comparator.comparing(FileNames::withPaddedNumbers))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    folder.toString(), "it cannot be listed (" + e.getMessage() + ")", "Check its permissions.");
        }
    }

    static String stem(String file) {
        String stem = EXTENSIONS.matcher(file).replaceFirst("");
        return stem.isEmpty() ? file : stem;
    }

    /** A file is a cell of its own, unless it is named as the Battery Data Format advises, or continues a workbook. */
    static String cell(String file, List<String> all) {
        Matcher advised = BDF_NAME.matcher(stem(file));
        String first = file.replaceFirst("_\\d+\\.xlsx$", ".xlsx");
        return advised.matches() ? advised.group(1) : stem(all.contains(first) ? first : file);
    }

    private static String withPaddedNumbers(String name) {
        return Pattern.compile("\\d+")
                .matcher(name)
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }
}
