package io.celltwin.datagen.internal.dataset;

import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;

/** A column of one of a dataset's tables, with what the manifest and the card say of it. "1" is no unit. */
record DatasetColumn(Column column, String unit, String meaning) {
    static TableWriter createTable(Path file, List<DatasetColumn> fields) {
        return TableWriter.create(
                file, fields.stream().map(DatasetColumn::column).toList());
    }
}
