package io.celltwin.traces.internal.table;

import java.util.Iterator;
import java.util.List;

/** The rows of several sheets, one after the other. */
final class JoinedRows implements Rows {
    private final Iterator<Sheet> rest;
    private Rows rows;

    JoinedRows(List<Sheet> sheets) {
        this.rest = sheets.iterator();
        this.rows = rest.next().open();
    }

    @Override
    public boolean next() {
        while (!rows.next()) {
            if (!rest.hasNext()) {
                return false;
            }
            rows.close();
            rows = rest.next().open();
        }
        return true;
    }

    @Override
    public long line() {
        return rows.line();
    }

    @Override
    public int width() {
        return rows.width();
    }

    @Override
    public String text(int column) {
        return rows.text(column);
    }

    @Override
    public double number(int column) {
        return rows.number(column);
    }

    @Override
    public boolean isTotals() {
        return rows.isTotals();
    }

    @Override
    public void close() {
        rows.close();
    }
}
