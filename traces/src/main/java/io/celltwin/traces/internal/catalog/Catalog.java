package io.celltwin.traces.internal.catalog;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.traces.internal.CellLog.OcvTable;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.layout.Format;
import io.celltwin.traces.internal.layout.LayoutFinder;
import io.celltwin.traces.internal.layout.Overrides;
import io.celltwin.traces.internal.layout.SheetLayout;
import io.celltwin.traces.internal.series.ReadingNotes;
import io.celltwin.traces.internal.series.RecordOrigin;
import io.celltwin.traces.internal.series.TraceReader;
import io.celltwin.traces.internal.table.Sheet;
import io.celltwin.traces.internal.table.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Goes through the selected records of files and folders, with one open at a time. */
public final class Catalog {
    /** Takes what is found. A recording is closed when the call returns. */
    public interface Visitor {
        void visit(TraceReader recording);

        void visit(String cell, OcvTable table);
    }

    /** The worksheets that hold Arbin's and Neware's records. Those with the same first group continue each other. */
    private static final Pattern RECORD_SHEET =
            Pattern.compile("(?i)(channel.?\\d[\\d-]*|record(?![a-z])|detail(_\\d+){1,3}).*");

    private final ReadOptions options;
    private final Visitor visitor;
    private final Selection selection;
    private final LayoutFinder finder;
    private final Map<String, ReadingNotes> findings = new HashMap<>();
    private final ReadingNotes passedOver = new ReadingNotes();
    private final Map<String, ReadingNotes> visited = new LinkedHashMap<>();
    private int visits;

    private Catalog(ReadOptions options, Visitor visitor) {
        this.options = options;
        this.visitor = visitor;
        this.selection = new Selection(options.select());
        this.finder = new LayoutFinder(new Overrides(options));
    }

    /** Visits at least one record or table, and returns the warnings of each cell, in the order of the visits. */
    public static Map<String, List<String>> walk(List<Path> paths, ReadOptions options, Visitor visitor) {
        Catalog catalog = new Catalog(options, visitor);
        paths.forEach(catalog::walk);
        catalog.selection.requireAllUsed();
        if (catalog.visited.isEmpty()) {
            throw new InputException(
                    paths.get(0).toString(),
                    "it holds no time series that can be read",
                    catalog.passedOver.messages().stream()
                            .findFirst()
                            .orElse("Name a file, or a folder of measurements."));
        }
        Map<String, List<String>> warnings = new LinkedHashMap<>();
        catalog.visited.forEach((cell, own) -> {
            List<String> messages = new ArrayList<>(warnings.isEmpty() ? catalog.passedOver.messages() : List.of());
            messages.addAll(own.messages());
            warnings.put(cell, List.copyOf(messages));
        });
        return warnings;
    }

    /** The files that a walk of this path may open. */
    public static List<Path> files(Path path, ReadOptions options) {
        Stream<Path> listed = Nasa.list(path).stream().map(Nasa.Listed::file);
        if (!Files.isDirectory(path)) {
            return Stream.concat(Stream.of(path), listed).toList();
        }
        Selection selection = new Selection(options.select());
        List<String> all = FileNames.list(path);
        Stream<Path> needed =
                all.stream().filter(file -> selection.needs(file, all)).map(path::resolve);
        return Stream.concat(needed, listed).toList();
    }

    private void walk(Path path) {
        List<Nasa.Listed> listed = Nasa.list(path);
        if (!listed.isEmpty()) {
            walkNasa(listed);
        } else if (Files.isDirectory(path)) {
            walkFolder(path);
        } else {
            String stem = FileNames.stem(String.valueOf(path.getFileName()));
            // Two files of one name, from two folders, are two cells.
            String name = visited.containsKey(stem) ? FileNames.stem(path.toString()) : stem;
            walkFile(path, name, name, true);
        }
    }

    private void walkNasa(List<Nasa.Listed> listed) {
        List<Nasa.Listed> picked = new ArrayList<>();
        for (Nasa.Listed one : listed) {
            String[] names = {
                one.origin().cell(),
                one.origin().name(),
                String.valueOf(one.file().getFileName())
            };
            if (!Files.exists(one.file())) {
                findingsOf(one.origin()).add(one.file().toString(), "the index names this file, but it is not there.");
            } else if (selection.picks(names)) {
                picked.add(one);
            }
        }
        try (Progress.Task task = options.progress().start("Reading records", picked.size())) {
            for (Nasa.Listed one : picked) {
                try (Source source = Source.open(one.file())) {
                    Sheet sheet = source.mainSheet();
                    Entry entry = new Entry(one.origin(), sheet);
                    visit(entry, finder.find(sheet).orElseThrow(() -> finder.refusal(sheet)), true);
                }
                task.advance(1);
            }
        }
    }

    private void walkFolder(Path folder) {
        List<String> all = FileNames.list(folder);
        List<String> files =
                all.stream().filter(file -> selection.needs(file, all)).toList();
        try (Progress.Task task = options.progress().start("Reading files", files.size())) {
            for (String file : files) {
                int visitsBefore = visits;
                try {
                    walkFile(folder.resolve(file), FileNames.cell(file, all), FileNames.stem(file), false);
                } catch (InputException e) {
                    if (visits > visitsBefore) {
                        throw e;
                    }
                    passedOver.add("Passed over", String.valueOf(e.getMessage()));
                }
                task.advance(1);
            }
        }
    }

    /** The tables of a file that the user has {@code named} are wanted whatever records are selected. */
    private void walkFile(Path file, String cell, String stem, boolean named) {
        try (Source source = Source.open(file, named ? options.progress() : Progress.SILENT)) {
            List<Entry> entries = entries(source, file.toString(), cell, stem);
            Map<Entry, SheetLayout> series = new LinkedHashMap<>();
            List<OcvTable> tables = new ArrayList<>();
            for (Entry entry : entries) {
                Optional<SheetLayout> layout = finder.find(entry.sheet());
                layout.ifPresentOrElse(
                        found -> series.put(entry, source.variables().isPresent() ? found.within(Format.MAT) : found),
                        () -> OcvTables.read(entry.origin().name(), entry.sheet())
                                .ifPresent(tables::add));
            }
            if (series.isEmpty() && tables.isEmpty()) {
                throw finder.refusal(entries.size() == 1 ? entries.get(0).sheet() : source.mainSheet());
            }
            String fileName = String.valueOf(file.getFileName());
            series.forEach((entry, layout) -> {
                boolean alone = series.size() == 1 && entry.origin().cell().equals(cell);
                RecordOrigin origin = alone ? RecordOrigin.named(cell, stem) : entry.origin();
                if (selection.picks(origin.name(), entry.origin().name(), fileName)) {
                    visit(new Entry(origin, entry.sheet()), layout, series.size() > 1);
                }
            });
            for (OcvTable table : tables) {
                if (selection.picks(table.name(), fileName) || named) {
                    visited.put(cell, findingsOf(RecordOrigin.named(cell, stem)));
                    visitor.visit(cell, table);
                }
            }
        }
    }

    /** A record that is {@code oneOfMany} is passed over if it cannot be understood. */
    private void visit(Entry entry, SheetLayout layout, boolean oneOfMany) {
        ReadingNotes own = findingsOf(entry.origin());
        int visitsBefore = visits;
        try (TraceReader recording = new TraceReader(entry.origin(), entry.sheet(), layout, options, own)) {
            visits++;
            visited.put(entry.origin().cell(), own);
            visitor.visit(recording);
        } catch (InputException e) {
            if (!oneOfMany || visits > visitsBefore) {
                throw e;
            }
            passedOver.add("Passed over", String.valueOf(e.getMessage()));
        }
    }

    private ReadingNotes findingsOf(RecordOrigin origin) {
        return findings.computeIfAbsent(origin.cell(), cell -> new ReadingNotes());
    }

    private static List<Entry> entries(Source source, String place, String cell, String stem) {
        List<Entry> nasa = source.variables()
                .map(variables -> Nasa.entries(place, variables))
                .orElse(List.of());
        if (!nasa.isEmpty()) {
            return nasa;
        }
        // A MAT file's variable often repeats the file's name, which need not be said twice.
        String variable = "^" + Pattern.quote(stem.replaceFirst(".*/", "")) + "\\.";
        return (source.variables().isPresent() ? source.sheets() : recordSheets(source.sheets()))
                .stream()
                        .map(sheet -> new Entry(
                                RecordOrigin.named(
                                        cell,
                                        sheet.name().isEmpty()
                                                ? stem
                                                : stem + "/" + sheet.name().replaceFirst(variable, "")),
                                sheet))
                        .toList();
    }

    /** A vendor's workbook repeats the names of its columns on sheets of statistics. */
    private static List<Sheet> recordSheets(List<Sheet> sheets) {
        Map<String, List<Sheet>> byChannel = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            Matcher name = RECORD_SHEET.matcher(sheet.name());
            if (name.matches()) {
                byChannel
                        .computeIfAbsent(name.group(1), channel -> new ArrayList<>())
                        .add(sheet);
            }
        }
        return byChannel.isEmpty()
                ? sheets
                : byChannel.values().stream().map(Sheet::joining).toList();
    }
}
