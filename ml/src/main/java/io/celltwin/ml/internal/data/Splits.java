package io.celltwin.ml.internal.data;

import io.celltwin.features.internal.Split;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Seeds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The series that a model learns from, is chosen on, and is reported on. */
public record Splits(List<Series> train, List<Series> validation, List<Series> test) {
    public static Splits of(Function<Split, List<Series>> series) {
        return new Splits(series.apply(Split.TRAIN), series.apply(Split.VALIDATION), series.apply(Split.TEST));
    }

    /** Holds out a share of the training cells' records for validation. No record is ever divided. */
    public static Splits holdingOut(List<Series> cells, double share, long seed, List<Series> test) {
        record Key(String cell, int record) {}
        List<Key> records = cells.stream()
                .flatMap(cell -> cell.examples().stream().map(example -> new Key(cell.name(), example.record())))
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        if (records.size() < 2) {
            throw new InputException(
                    "measured.train",
                    "one record cannot serve both training and validation",
                    "Add another, or name one under 'measured.validation'.");
        }
        Collections.shuffle(records, new Random(Seeds.derive(seed, "validation records", 0)));
        int count = (int) Math.max(1, Math.min(records.size() - 1, Math.round(share * records.size())));
        Set<Key> held = Set.copyOf(records.subList(0, count));
        Function<Boolean, List<Series>> part = heldOut -> cells.stream()
                .map(cell -> cell.where(example -> held.contains(new Key(cell.name(), example.record())) == heldOut))
                .toList();
        return new Splits(part.apply(false), part.apply(true), test);
    }

    public List<Series> get(Split split) {
        return switch (split) {
            case TRAIN -> train;
            case VALIDATION -> validation;
            case TEST -> test;
        };
    }

    public static Stream<Example> examples(List<Series> series) {
        return series.stream().flatMap(each -> each.examples().stream());
    }

    public static int size(List<Series> series) {
        return series.stream().mapToInt(Series::size).sum();
    }

    public Splits withMoreTraining(List<Series> more) {
        return new Splits(Stream.concat(train.stream(), more.stream()).toList(), validation, test);
    }

    /** Adds whole series, repeated until they make up about a share of the training examples. Smile's trees take no weights. */
    public Splits mixedWithSeries(List<Series> measured, double share) {
        long repeats = Math.max(1, Math.round(share / (1 - share) * size(train) / size(measured)));
        return withMoreTraining(Stream.generate(() -> measured)
                .limit(repeats)
                .flatMap(List::stream)
                .toList());
    }

    /** Adds examples that stand alone, repeated or thinned so that they make up a share of the training examples. */
    public Splits mixedWithExamples(List<Series> measured, double share) {
        List<Example> all = examples(measured).toList();
        int count = (int) Math.max(1, Math.round(size(train) * share / (1 - share)));
        List<Example> weighted = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        return withMoreTraining(List.of(measured.get(0).with(weighted)));
    }
}
