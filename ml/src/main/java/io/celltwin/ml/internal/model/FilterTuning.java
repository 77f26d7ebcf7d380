package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import java.util.stream.IntStream;

/**
 * The noise model of the {@link SohFilter}, in units of 2^-30. A model keeps its own, so that it gives the same estimates
 * under any release.
 *
 * @param startVariance of the SOH at the start, when the cell's first capacity is known
 * @param sohPerFade the variance that the SOH gains for each unit of expected fade
 * @param ratePerFade the same for the state of the aging rate
 * @param perGap the variance that the SOH gains from a gap, in which the cell may have been used or have recovered
 * @param sharedDeviation the share of a reading's deviation that is a bias, common to the cell's readings of its kind
 * @param ownDeviation the share that is the reading's own
 * @param biasFade the fade after which a bias has been replaced by another
 * @param lastingDeviation the share that stays with the cell for life, and so widens the band but is never learnt
 * @param bandVariance is added to the filter's own, for the scatter of the checks that define the truth
 */
public record FilterTuning(
        int startVariance,
        int sohPerFade,
        int ratePerFade,
        int perGap,
        int sharedDeviation,
        int ownDeviation,
        int biasFade,
        int lastingDeviation,
        int bandVariance) {
    public static final FilterTuning DEFAULT = new FilterTuning(
            SohFilter.fixed(0.01 * 0.01),
            SohFilter.fixed(0.03),
            SohFilter.fixed(0.75),
            SohFilter.fixed(0.0015 * 0.0015),
            SohFilter.fixed(0.25),
            SohFilter.fixed(0.6),
            SohFilter.fixed(0.012),
            SohFilter.fixed(0.25),
            SohFilter.fixed(0.007 * 0.007));

    public FilterTuning {
        require(
                IntStream.of(
                                startVariance,
                                sohPerFade,
                                ratePerFade,
                                perGap,
                                sharedDeviation,
                                ownDeviation,
                                lastingDeviation,
                                bandVariance)
                        .allMatch(value -> value >= 0 && value <= SohFilter.ONE),
                "a variance or a share is not from 0 to 2^30");
        require(biasFade >= 1 << 20, "the fade over which a bias lasts is too small");
    }
}
