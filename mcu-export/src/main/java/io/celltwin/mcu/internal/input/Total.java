package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Statistic;
import io.celltwin.mcu.internal.target.Rates;
import java.util.List;

/** A running total that the C can keep of a channel, under its name there. */
enum Total {
    SUM,
    SQUARES,
    NEGATIVE_SUM,
    LOWEST,
    HIGHEST;

    static List<Total> neededFor(Statistic statistic) {
        return switch (statistic) {
            case MEAN -> List.of(SUM);
            case VARIANCE -> List.of(SUM, SQUARES);
            case MEAN_ABS -> List.of(SUM, NEGATIVE_SUM);
            case MIN -> List.of(LOWEST);
            case MAX -> List.of(HIGHEST);
        };
    }

    double rate(Rates.Totals rates) {
        return switch (this) {
            case SUM -> rates.sum();
            case SQUARES -> rates.squares();
            case NEGATIVE_SUM -> rates.negativeSum();
            case LOWEST, HIGHEST -> rates.extreme();
        };
    }
}
