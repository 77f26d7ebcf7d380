package io.celltwin.ml.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.Families;
import io.celltwin.ml.internal.family.Family;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bayesian search, repeats from several seeds, refitting and the side-by-side table, on a small sequence task. */
class EffortTest {
    private static final Workers WORKERS = new Workers(2, Progress.SILENT);
    private static final SequenceSpec SPEC =
            SequenceSpec.read(Yaml.parse("{target: capacity, inputs: [current, voltage], steps: 4}", "task"));

    @TempDir
    Path folder;

    /** The label is a plane with a standard deviation of 0.65, plus an offset. */
    private static List<Series> cell(String name, long seed, double offset) {
        Random random = new Random(seed);
        return List.of(Series.of(
                name,
                SPEC.features(),
                Stream.generate(() -> random.ints(8, -1000, 1000).toArray())
                        .limit(200)
                        .map(counts -> Example.of(counts, 0, offset + (counts[7] + 0.5 * counts[4]) / 1000))
                        .toList()));
    }

    private static List<Task> task(double validationOffset) {
        return List.of(SPEC.on(new Splits(cell("a", 1, 0), cell("b", 2, validationOffset), cell("c", 3, 0))));
    }

    private Search search(String explore, String journal) {
        return new Search(
                SearchSpec.read(Yaml.parse(explore, "explore"), List.of()),
                1,
                new Journal(folder.resolve(journal), ""),
                model -> Map.of());
    }

    /** Settings that train quickly. A family that is not named here runs with its defaults. */
    private static final Map<String, String> QUICK = Map.of(
            "gbt",
            "{trees: 30, depth: 3}",
            "mlp",
            "{hidden: 8, epochs: 40}",
            "forest",
            "{trees: 10}",
            "cnn",
            "{epochs: 30, pool: 1, patience: 5}",
            "lstm",
            "{units: 6, epochs: 40, learning_rate: 0.03}",
            "gru",
            "{units: [[4, 4]], epochs: 40, learning_rate: 0.03, dropout: 0.05}",
            "cnn-lstm",
            "{units: 4, epochs: 40, learning_rate: 0.03}",
            "cnn-gru",
            "{units: 4, epochs: 40, learning_rate: 0.03}",
            "lut",
            "{of: {linear: {}}, max_kB: 4}");

    static Stream<String> families() {
        return Families.ALL.stream().map(Family::key);
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyFamilyHalvesTheErrorOfAConstantAndSurvivesTheModelFile(String family) {
        Search search = search("{" + family + ": " + QUICK.getOrDefault(family, "{}") + "}", "a");
        Candidate candidate = search.run(task(0), WORKERS).get(0);
        ModelFile.write(search.model(candidate), folder.resolve("model.json"));
        Model stored = ModelFile.read(folder.resolve("model.json"));

        assertThat(candidate.error()).isLessThan(0.3);
        assertThat(task(0).get(0).score(stored, Split.VALIDATION, Arithmetic.INTEGER))
                .isEqualTo(candidate.validation());
    }

    @Test
    void aBayesianSearchTriesSoManyOfEachFamilyWhateverTheThreads() {
        String explore = "{mlp: {hidden: [[2], [4], [8]], epochs: [1, 2, 4]}, linear: {}, search: bayesian, trials: 7}";
        List<Candidate> candidates = search(explore, "a").run(task(0), WORKERS);

        assertThat(candidates).extracting(Candidate::name).hasSize(8).doesNotHaveDuplicates();
        assertThat(search(explore, "b").run(task(0), new Workers(1, Progress.SILENT)))
                .isEqualTo(candidates);
    }

    @Test
    void theTableTakesTheSettingsThatValidateBestAndAveragesTheirSeeds() {
        Search search = search(
                "{mlp: {hidden: [[8]], epochs: [1, 30]}, quantisation: [int16x16, int8x8], seeds: 3, compare: quantisation}",
                "a");
        ComparisonSet lineup = search.compared(search.run(task(0), WORKERS));
        List<Candidate> repeats = lineup.entries().get(1).repeats();
        double mean = repeats.stream()
                .map(repeat -> task(0).get(0).score(search.model(repeat), Split.TEST, Arithmetic.INTEGER))
                .collect(Collectors.averagingDouble(scores -> scores.byKey().get("rmse")));

        assertThat(repeats).extracting(repeat -> repeat.setting("epochs")).containsExactly("30", "30", "30");
        assertThat(repeats).extracting(Candidate::error).doesNotHaveDuplicates();
        Comparison.Row row = lineup.test(search, WORKERS).orElseThrow().rows().get(1);
        assertThat(row.name()).isEqualTo("mlp, quantisation int8x8");
        assertThat(row.figures().get("integer")).isCloseTo(mean, within(1e-12));
    }

    @Test
    void aRefitLearnsFromTheValidationDataButItsValidationScoreDoesNot() {
        Search search = search("{linear: {}, refit: true}", "a");
        Candidate candidate = search.run(task(1), WORKERS).get(0);

        assertThat(candidate.error()).isCloseTo(1, within(0.01));
        assertThat(search.finalModel(candidate).head().value(new int[8], Arithmetic.INTEGER))
                .isCloseTo(0.5, within(0.05));
    }

    @Test
    void aKernelWiderThanTheSequenceIsRefused() {
        assertThatThrownBy(() -> search("{cnn: {kernel: 5}}", "a").run(task(0), WORKERS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too wide for a sequence of 4 steps");
    }
}
