package io.celltwin.study;

import io.celltwin.simulator.internal.cell.Cell;
import io.celltwin.simulator.internal.cell.CellFile;
import io.celltwin.simulator.internal.cell.Cells;
import java.nio.file.Path;

/** A cell that is read when its request runs. */
interface CellSource {
    Cell read();

    static CellSource builtIn(String name) {
        return () -> Cells.builtIn(name);
    }

    static CellSource file(Path file) {
        return () -> CellFile.read(file);
    }
}
