package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Parquet has no type for durations, so pandas and Polars store plain integers and keep the unit in an Arrow schema in
 * the footer. That is a FlatBuffer, whose slots are numbered as in Arrow's Message.fbs and Schema.fbs.
 */
final class ArrowDurations {
    static final String FOOTER_KEY = "ARROW:schema";

    private static final int MESSAGE_HEADER = 2;
    private static final int SCHEMA_FIELDS = 1;
    private static final int FIELD_NAME = 0;
    private static final int FIELD_KIND = 2;
    private static final int FIELD_TYPE = 3;
    private static final int DURATION_UNIT = 0;
    private static final int DURATION_KIND = 18;
    private static final List<Unit> UNITS = List.of(Unit.SECOND, Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND);

    private final ByteBuffer bytes;

    private ArrowDurations(byte[] message) {
        this.bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The unit of each column that holds durations. */
    static Map<String, Unit> in(String base64) {
        return new ArrowDurations(Base64.getDecoder().decode(base64)).units();
    }

    private Map<String, Unit> units() {
        // The message follows its length, which since Arrow 0.15 follows a mark of -1.
        int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
        int fields = follow(slot(follow(slot(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
        Map<String, Unit> units = new HashMap<>();
        for (int index = 1; index <= bytes.getInt(fields); index++) {
            int field = follow(fields + index * Integer.BYTES);
            if (bytes.get(slot(field, FIELD_KIND)) == DURATION_KIND) {
                int name = follow(slot(field, FIELD_NAME));
                int unit = slot(follow(slot(field, FIELD_TYPE)), DURATION_UNIT);
                units.put(
                        new String(bytes.array(), name + Integer.BYTES, bytes.getInt(name), UTF_8),
                        unit < 0 ? Unit.MILLISECOND : UNITS.get(bytes.getShort(unit)));
            }
        }
        return units;
    }

    /** Where a table keeps one of its values, or -1 if that has its default. */
    private int slot(int table, int number) {
        int layout = table - bytes.getInt(table);
        int entry = 4 + 2 * number;
        int offset = entry < bytes.getChar(layout) ? bytes.getChar(layout + entry) : 0;
        return offset == 0 ? -1 : table + offset;
    }

    private int follow(int reference) {
        return reference + bytes.getInt(reference);
    }
}
