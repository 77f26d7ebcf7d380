package io.celltwin.ml.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.ml.internal.family.Families;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "gbt: {trees: [1, 2, 2], depth: [1, 2, 3], leaf_rows: [1, 5]}",
                "gbt: {}, forest: {}, mlp: {}, linear: {}, svr: {}, cnn: {}, lstm: {}, gru: {}, cnn-lstm: {}, cnn-gru: {}",
                "mlp: {hidden: [[8, 8], 4], epochs: [1, 2], decay: false}, svr: {c: [1, 2]}",
                "cnn-lstm: {filters: [1, 2], pool: [1, 2], units: [[2, 2], [3]]}",
                "lut: {of: {gbt: {}, linear: {ridge: [1, 2]}}, bits: [1, 2], max_kB: 1, interpolate: [true, false]}"
            })
    void aGridIsCountedWithoutListingIt(String families) {
        Node explore = Yaml.parse("{" + families + "}", "explore");
        assertThat(Families.gridSize(explore))
                .isEqualTo(SearchSpec.read(explore, List.of()).recipes().stream()
                        .mapToInt(recipe -> recipe.settings().size())
                        .sum());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "linear: {}, gbt: {trees: MANY, depth: 1, leaf_rows: MANY} | gbt: the grid has 1,000,001 models",
                "lut: {of: {mlp: {hidden: MANY, epochs: MANY, batch: MANY}}, max_kB: MANY} | lut: the grid has 1,000,000,000,000",
                "linear: {ridge: MANY}, seeds: 100, quantisation: [int8x8, int16x8], windows: [1 h, 2 h] | linear: the grid has 400,000"
            })
    void tooLargeAGridIsRefusedByName(String keys, String message) {
        String many = IntStream.rangeClosed(1, 1000).boxed().toList().toString();
        Node explore = Yaml.parse("{" + keys.replace("MANY", many) + "}", "explore");
        assertThatThrownBy(() -> SearchSpec.read(explore, List.of("windows")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(message, "the limit is 250,000");
    }
}
