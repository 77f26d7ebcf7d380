package io.celltwin.ml.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.score.Scores;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ParetoTest {
    private static List<Candidate> candidates(long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, 40)
                .mapToObj(i -> new Candidate(
                        "c" + i,
                        "f" + i % 2,
                        Map.of("bits", random.nextInt(2)),
                        List.of(),
                        Scores.NONE,
                        random.nextDouble(),
                        random.nextInt(12),
                        random.nextInt(12),
                        Map.of("chip", new FirmwareCost(random.nextInt(12), random.nextInt(12), random.nextInt(12)))))
                .toList();
    }

    @Property(seed = "1", tries = 100)
    void theFrontIsExactlyThoseThatNoneBeats(@ForAll long seed) {
        List<Candidate> all = candidates(seed);

        assertThat(Pareto.front(all, Candidate::bytes))
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(each -> all.stream()
                                .noneMatch(other -> other.error() < each.error() && other.bytes() <= each.bytes()))
                        .toList());
    }

    @Property(seed = "1", tries = 100)
    void theBestWithinAnyLimitsIsKept(@ForAll long seed) {
        List<Candidate> all = candidates(seed);
        for (Candidate limits : all) {
            Candidate best = all.stream()
                    .filter(each -> each.operations() <= limits.operations() && each.bytes() <= limits.bytes())
                    .min(Pareto.BY_ERROR)
                    .orElseThrow();

            assertThat(Pareto.worthKeeping(all, List.of())).contains(best);
        }
    }

    @Property(seed = "1", tries = 100)
    void theBestWithinAnyLimitsOnAChipIsKeptForEachValueOfASetting(@ForAll long seed) {
        List<Candidate> all = candidates(seed);
        List<Candidate> kept = Pareto.worthKeeping(all, List.of("bits"));
        for (Candidate limits : all) {
            Candidate best = all.stream()
                    .filter(each -> each.settings().equals(limits.settings()))
                    .filter(each ->
                            each.costs().get("chip").isWithin(limits.costs().get("chip")))
                    .min(Pareto.BY_ERROR)
                    .orElseThrow();

            assertThat(kept).contains(best);
        }
    }
}
