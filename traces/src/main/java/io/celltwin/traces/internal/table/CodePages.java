package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;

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

    static InputStream toUtf8(InputStream in, Charset charset) throws IOException {
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, charset))
                .setCharset(UTF_8)
                .get();
    }
}
