package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Brings text in any encoding to bytes in which ASCII is ASCII, and those bytes to cells. */
final class CodePages {
    /** Chinese for current, voltage, time, temperature and the like, and the Celsius sign. */
    private static final Pattern CHINESE = Pattern.compile("电流|电压|时间|温度|容量|循环|工步|步次|序号|状态|充电|放电|℃");

    private CodePages() {}

    /** A cell as UTF-8 or a Windows code page. The Chinese one is known by the words that Neware writes in it. */
    static String decode(byte[] bytes, int from, int to) {
        if (from == to) {
            return "";
        }
        for (int at = from + 1; at < to; at++) {
            if (bytes[at] < 0 && bytes[at - 1] < 0) {
                String chinese = new String(bytes, from, to - from, Charset.forName("GBK"));
                return CHINESE.matcher(chinese).find() ? chinese : TextFiles.decode(bytes, from, to);
            }
        }
        return TextFiles.decode(bytes, from, to);
    }

    static InputStream toUtf8(InputStream in, Charset charset) {
        return new Transcoded(new InputStreamReader(in, charset));
    }

    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[1 << 14];
        private byte[] bytes = new byte[0];
        private int position;

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? bytes[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, bytes.length - position);
            System.arraycopy(bytes, position, target, offset, count);
            position += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private boolean fill() throws IOException {
            if (position == bytes.length) {
                bytes = new String(characters, 0, Math.max(0, reader.read(characters))).getBytes(UTF_8);
                position = 0;
            }
            return position < bytes.length;
        }
    }
}
