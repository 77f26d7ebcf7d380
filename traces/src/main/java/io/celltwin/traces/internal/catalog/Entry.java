package io.celltwin.traces.internal.catalog;

import io.celltwin.traces.internal.series.RecordOrigin;
import io.celltwin.traces.internal.table.Sheet;

/** A sheet that may hold a record or a table, and what it would be called. */
record Entry(RecordOrigin origin, Sheet sheet) {}
