package io.celltwin.fitting.internal.solver;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Cross-validation folds: deals records into groups that are held out in turn. */
public final class Folds {
    private static final int MOST = 3;
    private static final int NONE = -1;

    private final int[] foldOf;
    private final int count;
    private final Workers workers;

    /** Of so many records, those that are {@code eligible} are dealt in their order, and the rest are never held out. */
    public Folds(int records, List<Integer> eligible, int threads) {
        workers = new Workers(threads, Progress.SILENT);
        // With two, each would be predicted from the other alone, which says little about a fit to both.
        count = eligible.size() < MOST ? 0 : MOST;
        foldOf = new int[records];
        Arrays.fill(foldOf, NONE);
        for (int rank = 0; count > 0 && rank < eligible.size(); rank++) {
            foldOf[eligible.get(rank)] = rank % count;
        }
    }

    /** The number of folds, which is zero if there are too few records to spare any. */
    public int count() {
        return count;
    }

    public boolean holdsOut(int record) {
        return foldOf[record] != NONE;
    }

    public int of(int record) {
        return foldOf[record];
    }

    public IntPredicate training(int fold) {
        return record -> foldOf[record] != fold;
    }

    /** Does some work for the records of each fold, and last for those that are in none, side by side. */
    public <T> List<T> eachShare(Function<IntStream, T> work) {
        return workers.map(
                "Fitting",
                IntStream.concat(IntStream.range(0, count), IntStream.of(NONE))
                        .boxed()
                        .toList(),
                fold -> work.apply(IntStream.range(0, foldOf.length).filter(record -> foldOf[record] == fold)));
    }

    /** Does some work for each fold, side by side. */
    public <T> List<T> each(Function<Integer, T> work) {
        return workers.map(
                "Holding records out", IntStream.range(0, count).boxed().toList(), work);
    }
}
