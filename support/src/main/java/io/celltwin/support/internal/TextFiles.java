package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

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

    /** The encoding of a file that starts with these bytes, if it is one with several bytes to every character. */
    public static Optional<Charset> wideCharset(byte[] head) {
        if (head.length < 4) {
            return Optional.empty();
        }
        int first = ByteBuffer.wrap(head).getInt();
        if (first == 0xFFFE0000 || first == 0x0000FEFF) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (first >>> 16 == 0xFFFE || first >>> 16 == 0xFEFF) {
            return Optional.of(UTF_16);
        }
        // Without a byte-order mark, Latin letters in UTF-16 show as every second byte being zero.
        int pairs = Math.min(head.length / 2, 64);
        int lean = 0;
        for (int pair = 0; pair < pairs; pair++) {
            lean += (head[2 * pair + 1] == 0 ? 1 : 0) - (head[2 * pair] == 0 ? 1 : 0);
        }
        return Math.abs(lean) > 0.8 * pairs ? Optional.of(lean > 0 ? UTF_16LE : UTF_16BE) : Optional.empty();
    }

    /** A piece of a file as UTF-8, or where it is not that, as the Western code page of Windows. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        boolean valid =
                text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, to));
        return valid ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    private static String decode(byte[] bytes) {
        String text = wideCharset(bytes)
                .map(charset -> new String(bytes, charset))
                .orElseGet(() -> decode(bytes, 0, bytes.length));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
