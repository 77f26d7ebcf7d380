package io.celltwin.fitting.internal.circuit;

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

    Folds(List<FitSegment> recordings, double capacityAh, int threads) {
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

    /**
     * The recordings by which structures are compared: those that are held out, or all if none is. Where others remain,
     * one that is alone at its temperature is passed over, and so is the one that goes emptiest. They would judge a guess
     * at something that the final fit does not have to guess.
     */
    int[] judges(CircuitEstimate estimate) {
        List<FitSegment> recordings = estimate.recordings();
        if (count == 0) {
            return IntStream.range(0, foldOf.length).toArray();
        }
        double[] degC = recordings.stream().mapToDouble(FitSegment::workingDegC).toArray();
        List<Integer> heldOut = IntStream.range(0, foldOf.length)
                .filter(this::holdsOut)
                .boxed()
                .sorted(Comparator.comparingDouble(index ->
                        estimate.soc(index, recordings.get(index).chargeAh().getMin())))
                .toList();
        List<Integer> accompanied = heldOut.stream()
                .filter(one -> heldOut.stream()
                        .anyMatch(other -> foldOf[other] != foldOf[one]
                                && Math.abs(degC[other] - degC[one]) < DataSummary.TEMPERATURE_STEP_K))
                .toList();
        List<Integer> judges = accompanied.isEmpty() ? heldOut : accompanied;
        return judges.stream()
                .skip(judges.size() > count ? 1 : 0)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    IntPredicate training(int fold) {
        return recording -> foldOf[recording] != fold;
    }

    /** Does some work for the recordings of each fold, and last for those that are in none, side by side. */
    <T> List<T> eachShare(Function<IntStream, T> work) {
        return workers.map(
                "Fitting",
                IntStream.concat(IntStream.range(0, count), IntStream.of(NONE))
                        .boxed()
                        .toList(),
                fold -> work.apply(IntStream.range(0, foldOf.length).filter(recording -> foldOf[recording] == fold)));
    }

    /** Does some work for each fold, side by side. */
    <T> List<T> each(Function<Integer, T> work) {
        return workers.map(
                "Holding records out", IntStream.range(0, count).boxed().toList(), work);
    }
}
