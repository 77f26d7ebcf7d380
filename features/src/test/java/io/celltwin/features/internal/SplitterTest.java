package io.celltwin.features.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.internal.Yaml;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SplitterTest {
    private static final Splitter PUBLISHED = splitter("{train: 0.5, validation: 0.2, test: 0.3}");

    @Property(tries = 100, seed = "1")
    void sharesAreExactOverallAndCloseWithinEachProfile(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int profiles) {
        Split[] splits = PUBLISHED.deal(110, run -> run % profiles, profiles, seed);
        assertThat(Arrays.stream(Split.values()).map(split -> count(splits, split, 0, 1)))
                .containsExactly(55.0, 22.0, 33.0);
        for (int profile = 0; profile < profiles; profile++) {
            assertThat(count(splits, Split.VALIDATION, profile, profiles)).isCloseTo(22.0 / profiles, within(2.5));
            assertThat(count(splits, Split.TEST, profile, profiles)).isCloseTo(33.0 / profiles, within(2.5));
        }
    }

    @Property(tries = 30, seed = "1")
    void moreRunsMoveNoEarlierOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 99) int runs) {
        assertThat(PUBLISHED.deal(100, seed)).startsWith(PUBLISHED.deal(runs, seed));
    }

    @Test
    void threeRunsFillEverySplitThatHasAShare() {
        assertThat(splitter("{train: 0.9, validation: 0.05, test: 0.05}").deal(3, 1))
                .containsExactlyInAnyOrder(Split.values());
        assertThat(splitter("{train: 0.8, test: 0.2}").deal(50, 1)).doesNotContain(Split.VALIDATION);
    }

    @Test
    void theSeedDecides() {
        assertThat(PUBLISHED.deal(30, 1)).isNotEqualTo(PUBLISHED.deal(30, 2));
    }

    /** A split that repeated itself would take the same half of a Sobol coordinate, or the same level of a grid. */
    @Test
    void noPlaceInARoundBelongsToOneSplit() {
        Split[] splits = PUBLISHED.deal(2000, 1);
        for (int place = 0; place < 4; place++) {
            assertThat(count(splits, Split.TRAIN, place, 4) / 500).isCloseTo(0.5, within(0.15));
        }
    }

    @Test
    void sharesMustAddUp() {
        assertThatThrownBy(() -> splitter("{train: 0.8, test: 0.3}")).hasMessageContaining("add up to 1.1");
    }

    private static Splitter splitter(String shares) {
        return Splitter.read(Yaml.parse(shares, "split"));
    }

    private static double count(Split[] splits, Split split, int first, int every) {
        return IntStream.range(0, splits.length)
                .filter(run -> run % every == first && splits[run] == split)
                .count();
    }
}
