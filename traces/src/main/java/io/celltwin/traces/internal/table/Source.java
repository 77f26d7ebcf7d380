package io.celltwin.traces.internal.table;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file to read. */
final class Source {
    private Source() {}

    static Rows rows(Path file) {
        try {
            InputStream in = Files.newInputStream(TextFiles.require(file));
            byte[] head = in.readNBytes(Dialect.SAMPLE_BYTES);
            return new TextRows(file.toString(), head, in, Dialect.sniff(file.toString(), head));
        } catch (IOException e) {
            throw damaged(file.toString(), e);
        }
    }

    static InputException damaged(String place, Exception cause) {
        return new InputException(
                place, "it is cut off or damaged (" + cause.getMessage() + ")", "Copy or export it again.");
    }
}
