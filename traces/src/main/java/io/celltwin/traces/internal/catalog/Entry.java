package io.celltwin.traces.internal.catalog;

import io.celltwin.traces.internal.series.Origin;
import io.celltwin.traces.internal.table.Sheet;

/** A sheet that may hold a record or a table, and what it would be called. */
record Entry(Origin origin, Sheet sheet) {}
