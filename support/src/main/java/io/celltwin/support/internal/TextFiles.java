package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads whole text files, however they were saved. */
public final class TextFiles {
    private static final long MAX_BYTES = 1L << 29;

    private TextFiles() {}

    /** Refuses a path that is not a readable file. */
    public static Path require(Path file) {
        if (!Files.exists(file)) {
            throw new InputException(file.toString(), "no such file", "Check the path.");
        } else if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "this is a folder", "Name a file.");
        } else if (!Files.isReadable(file)) {
            throw new InputException(file.toString(), "it cannot be read", "Check its permissions.");
        }
        return file;
    }

    public static String read(Path file) {
        try {
            if (Files.size(require(file)) > MAX_BYTES) {
                throw new InputException(
                        file.toString(), "it is over 512 MB", "Check that this is the file you meant.");
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A text that ships with the product, beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The build lacks the resource " + name);
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE) {
            return new String(bytes, UTF_16);
        }
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
