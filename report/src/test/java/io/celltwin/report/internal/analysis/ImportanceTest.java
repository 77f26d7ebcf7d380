package io.celltwin.report.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.search.SearchSpec;
import io.celltwin.support.internal.Yaml;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportanceTest {
    /** Two uniform draws from 0 to L are L / 3 apart on average, so shuffling an input costs its weight times that. */
    @Test
    void eachInputOfAnExactLinearModelCountsByItsWeight() {
        Random random = new Random(1);
        int[][] values = Stream.generate(() -> random.ints(3, 0, 3000).toArray())
                .limit(5000)
                .toArray(int[][]::new);
        double[] labels =
                Arrays.stream(values).mapToDouble(row -> row[1] - 3.0 * row[2]).toArray();
        LabelledRows rows = new LabelledRows(List.of("unused", "light", "heavy"), values, labels);
        TrainingJob linear = SearchSpec.read(Yaml.parse("linear: {}", "test"), List.of())
                .recipes()
                .get(0);
        Head head =
                rows.train(linear, List.of(Precision.INT16X16), 0.01, false, 1).get(0);

        List<Importance> ranked = Importance.of(head, rows, 1);

        assertThat(ranked).extracting(Importance::input).containsExactly("heavy", "light", "unused");
        assertThat(ranked.stream().mapToDouble(Importance::rise).toArray())
                .containsExactly(new double[] {3000, 1000, 0}, within(100.0));
    }
}
