package io.celltwin.traces.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SelectionTest {
    @Test
    void aNameMatchesInEitherUnicodeForm() {
        assertThat(new Selection(List.of("\u00e9t\u00e9")).picks("e\u0301te\u0301_1"))
                .isTrue();
        assertThat(new Selection(List.of("e\u0301te\u0301")).picks("\u00e9t\u00e9_1"))
                .isTrue();
        assertThat(new Selection(List.of("cafe")).picks("cafe\u0301")).isFalse();
    }
}
