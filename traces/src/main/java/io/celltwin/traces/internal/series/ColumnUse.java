package io.celltwin.traces.internal.series;

/**
 * One column that was read.
 *
 * @param quantity what it was taken for, as {@code --column} names it
 * @param column its name in the file
 * @param reading its unit and sign
 */
public record ColumnUse(String quantity, String column, String reading) {}
