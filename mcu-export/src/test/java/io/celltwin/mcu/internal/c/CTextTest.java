package io.celltwin.mcu.internal.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Positive;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class CTextTest {
    @Property(seed = "1", tries = 300)
    void plainTextCannotLeaveItsComment(@ForAll @Chars({'*', '/', '?', '\\', '\n', '`', 'a'}) String text) {
        assertThat(CText.plain(text)).doesNotContain("*/", "/*", "??", "\\", "\n", "`");
    }

    @Property(seed = "1", tries = 200)
    void anyNamesGetDistinctIdentifiers(
            @ForAll @Size(min = 1, max = 8)
                    List<@StringLength(max = 3) @Chars({'a', 'A', '1', ' ', 'é'}) String> names) {
        assertThat(CText.constants(names))
                .hasSameSizeAs(names)
                .doesNotHaveDuplicates()
                .allMatch(constant -> constant.matches("[A-Z0-9_]+"));
    }

    @Property(seed = "1", tries = 200)
    void aRealReadsBackExactly(@ForAll @Positive int steps) {
        double size = 1.0 / steps;
        assertThat(Double.parseDouble(CText.real(size))).isEqualTo(size);
    }

    @Property(seed = "1", tries = 100)
    void anArrayKeepsItsValuesAndFitsThePage(@ForAll @Size(min = 1, max = 200) int[] values) {
        String array = CText.array(values, 1);
        int[] read = Arrays.stream(array.replaceAll("[{}\\s]", "").split(","))
                .mapToInt(word -> word.equals("INT32_MIN") ? Integer.MIN_VALUE : Integer.parseInt(word))
                .toArray();

        assertThat(read).isEqualTo(values);
        assertThat(array.lines()).allMatch(line -> line.length() <= 120);
    }
}
