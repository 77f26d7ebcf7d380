package io.celltwin.traces.internal.catalog;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.traces.internal.CellLog.OcvTable;
import io.celltwin.traces.internal.ReadOptions;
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
import java.util.stream.Stream;

/** Goes through the selected records of files and folders, with one open at a time. */
public final class Catalog {
    /** Takes what is found. A reader is closed when the call returns. */
    public interface Visitor {
        void visit(TraceReader reader);

        void visit(String cell, OcvTable table);
    }

    private final ReadOptions options;
    private final Visitor visitor;
    private final Selection selection;
    private final LayoutFinder finder;
    private final Map<String, ReadingNotes> notesByCell = new HashMap<>();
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
        Stream<Path> listed = Entry.indexedIn(path).stream().map(Entry.Indexed::file);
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
        List<Entry.Indexed> listed = Entry.indexedIn(path);
        if (!listed.isEmpty()) {
            walkIndexed(listed);
        } else if (Files.isDirectory(path)) {
            walkFolder(path);
        } else {
            String stem = FileNames.stem(String.valueOf(path.getFileName()));
            // Two files of one name, from two folders, are two cells.
            String name = visited.containsKey(stem) ? FileNames.stem(path.toString()) : stem;
            walkFile(path, name, name, true);
        }
    }

    private void walkIndexed(List<Entry.Indexed> listed) {
        List<Entry.Indexed> picked = new ArrayList<>();
        for (Entry.Indexed one : listed) {
            String[] names = {
                one.origin().cell(),
                one.origin().name(),
                String.valueOf(one.file().getFileName())
            };
            if (!Files.exists(one.file())) {
                notesOf(one.origin()).add(one.file().toString(), "the index names this file, but it is not there.");
            } else if (selection.picks(names)) {
                picked.add(one);
            }
        }
        try (Progress.Task task = options.progress().start("Reading records", picked.size())) {
            for (Entry.Indexed one : picked) {
                try (Source source = Source.open(one.file())) {
                    Sheet sheet = source.mainSheet();
                    visit(one.origin(), sheet, finder.find(sheet).orElseThrow(() -> finder.refusal(sheet)), true);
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
            List<Entry> entries = Entry.allIn(source.contents(), file.toString(), cell, stem);
            Map<Entry, SheetLayout> series = new LinkedHashMap<>();
            List<OcvTable> tables = new ArrayList<>();
            for (Entry entry : entries) {
                Optional<SheetLayout> layout = finder.find(entry.sheet());
                layout.ifPresentOrElse(
                        found -> series.put(entry, found.within(entry.plain())),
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
                    visit(origin, entry.sheet(), layout, series.size() > 1);
                }
            });
            for (OcvTable table : tables) {
                if (selection.picks(table.name(), fileName) || named) {
                    visited.put(cell, notesOf(RecordOrigin.named(cell, stem)));
                    visitor.visit(cell, table);
                }
            }
        }
    }

    /** A record that is {@code oneOfMany} is passed over if it cannot be understood. */
    private void visit(RecordOrigin origin, Sheet sheet, SheetLayout layout, boolean oneOfMany) {
        ReadingNotes own = notesOf(origin);
        int visitsBefore = visits;
        try (TraceReader reader = new TraceReader(origin, sheet, layout, options, own)) {
            visits++;
            visited.put(origin.cell(), own);
            visitor.visit(reader);
        } catch (InputException e) {
            if (!oneOfMany || visits > visitsBefore) {
                throw e;
            }
            passedOver.add("Passed over", String.valueOf(e.getMessage()));
        }
    }

    private ReadingNotes notesOf(RecordOrigin origin) {
        return notesByCell.computeIfAbsent(origin.cell(), cell -> new ReadingNotes());
    }
}
