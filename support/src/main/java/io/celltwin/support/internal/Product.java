package io.celltwin.support.internal;

import io.celltwin.support.InputException;

/** This release: its version, and which stored files it can open. */
public final class Product {
    public static final String VERSION =
            TextFiles.resource(Product.class, "product.properties").strip().replace("version=", "");

    private Product() {}

    /** Returns a stored file's format number, or refuses one that a later release wrote. */
    public static int checkFormat(int format, int newest, String place) {
        if (format > newest) {
            throw new InputException(
                    place,
                    "format " + format + " is newer than celltwin " + VERSION + " can read (" + newest + ")",
                    "Upgrade celltwin.");
        }
        return format;
    }
}
