package io.celltwin.traces.internal.table;

import java.io.IOException;

/** Turns blocks of columns into the bytes of one file format. */
interface Encoder {
    void write(ColumnBuffer[] block, int rows) throws IOException;

    void finish() throws IOException;
}
