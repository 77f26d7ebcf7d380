package io.celltwin.simulator.internal.fit.circuit;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Deals recordings into groups that are held out in turn. A slow test is never held out: nothing can replace it. */
final class Folds {
    private static final int MOST = 3;
    private static final int NONE = -1;

    private final int[] foldOf;
    private final int count;
    private final Workers workers;

    Folds(List<Recording> recordings, double capacityAh, int threads) {
        workers = new Workers(threads, Progress.SILENT);
        // In order of temperature, so that each fold leaves the others some of every temperature.
        List<Integer> eligible = IntStream.range(0, recordings.size())
                .filter(index -> !recordings.get(index).slow(capacityAh))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> recordings.get(index).workingDegC()))
                .toList();
        // With two, each would be predicted from the other alone, which says little about a fit to both.
        count = eligible.size() < MOST ? 0 : MOST;
        foldOf = new int[recordings.size()];
        Arrays.fill(foldOf, NONE);
        for (int rank = 0; count > 0 && rank < eligible.size(); rank++) {
            foldOf[eligible.get(rank)] = rank % count;
        }
    }

    /** Zero if there are too few recordings to spare any. */
    int count() {
        return count;
    }

    boolean holdsOut(int recording) {
        return foldOf[recording] != NONE;
    }

    int of(int recording) {
        return foldOf[recording];
    }

    IntPredicate training(int fold) {
        return recording -> foldOf[recording] != fold;
    }

    /** Does some work for each fold, side by side. */
    <T> List<T> each(Function<Integer, T> work) {
        return workers.map(
                "Holding records out", IntStream.range(0, count).boxed().toList(), work);
    }
}
