package io.celltwin.study.internal.data;

import io.celltwin.features.internal.Split;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ConvertAdvice;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.CheckTable;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's {@code measured} section: which real cells or records it trains on, chooses on and reports on. */
final class MeasuredCells {
    private final Function<Node, Path> locate;
    private final Node section;
    private final Progress progress;
    private final Map<Split, List<CellLog>> read = new EnumMap<>(Split.class);

    MeasuredCells(Node section, Function<Node, Path> locate, Progress progress) {
        this.locate = locate;
        this.section = section.allow("path", "checks", "train", "validation", "test");
        this.progress = progress;
        Set<String> seen = new HashSet<>();
        for (Split split : Split.values()) {
            for (Node name : names(split)) {
                if (!seen.add(name.text())) {
                    throw name.error("'" + name.text() + "' is listed twice", "Give each cell to one split only.");
                }
            }
        }
    }

    boolean has(Split split) {
        return !names(split).isEmpty();
    }

    /** The cells of one split, read when first asked for. A study can do without a test cell, so that only warns. */
    List<CellLog> cells(Split split) {
        return read.computeIfAbsent(split, unused -> {
            List<CellLog> cells = new ArrayList<>();
            for (Node name : names(split)) {
                try {
                    ReadOptions options = ReadOptions.DEFAULT.selecting(List.of(name.text()));
                    cells.addAll(ConvertAdvice.around(() -> Traces.read(path(), options)));
                } catch (InputException e) {
                    if (split != Split.TEST) {
                        throw e;
                    }
                    progress.warn("The test cell " + name.text() + " is left out. " + e.getMessage());
                }
            }
            section.find("checks")
                    .map(locate)
                    .map(CheckTable::read)
                    .ifPresent(table -> cells.replaceAll(cell -> withChecks(cell, table)));
            cells.forEach(cell -> cell.warnings().stream()
                    .filter(ConvertAdvice::namesOption)
                    .forEach(new ConvertAdvice(progress)::warn));
            return cells;
        });
    }

    private CellLog withChecks(CellLog cell, CheckTable table) {
        CellLog checked = table.attachedTo(cell);
        if (checked.givenChecks().isEmpty()) {
            progress.warn(
                    "measured.checks has no row for " + cell.name() + ", so its checks are those found in its log.");
        }
        return checked;
    }

    List<String> cellNames(Split... splits) {
        return Stream.of(splits)
                .flatMap(split -> cells(split).stream())
                .map(CellLog::name)
                .toList();
    }

    /** Changes whenever the content of any of the cells does. */
    String fingerprint() {
        return Fingerprints.ofCells(Arrays.stream(Split.values())
                .flatMap(split -> cells(split).stream())
                .toList());
    }

    private Path path() {
        return locate.apply(section.get("path"));
    }

    private List<Node> names(Split split) {
        return section.items(Names.of(split));
    }
}
