package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A cell that is read when its request runs. */
record CellSource(Supplier<Cell> reader, List<Path> files) {
    static CellSource named(String nameOrFile, String place) {
        return new CellSource(() -> Cells.load(nameOrFile, place), Cells.files(nameOrFile));
    }

    static CellSource file(Path file) {
        return new CellSource(() -> CellFile.read(file), List.of(file));
    }

    Cell read() {
        return reader.get();
    }
}
