package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A cell that is read when its request runs. */
record CellSource(Supplier<Cell> reader, List<Path> files) {
    static CellSource builtIn(String name) {
        return new CellSource(() -> Cells.builtIn(name), List.of());
    }

    static CellSource file(Path file) {
        return new CellSource(() -> CellFile.read(file), List.of(file));
    }

    Cell read() {
        return reader.get();
    }
}
