package io.celltwin.ml.internal.sequence;

import io.celltwin.features.internal.Split;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Seeds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The labelled windows of a study, by split. */
public record SequenceData(List<Windows> train, List<Windows> validation, List<Windows> test) {
    /** Holds out a share of the training cells' records for validation. No record is ever split. */
    public static SequenceData holdingOut(List<Windows> cells, double share, long seed, List<Windows> test) {
        record Key(String cell, int record) {}
        List<Key> records = cells.stream()
                .flatMap(cell -> cell.windows().stream().map(window -> new Key(cell.name(), window.record())))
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
        return new SequenceData(
                cells.stream()
                        .map(cell -> cell.where(window -> !held.contains(new Key(cell.name(), window.record()))))
                        .toList(),
                cells.stream()
                        .map(cell -> cell.where(window -> held.contains(new Key(cell.name(), window.record()))))
                        .toList(),
                test);
    }

    /** Adds synthetic windows for training, and repeats or thins these so that they make up the given share. */
    public SequenceData mixedWith(List<Windows> synthetic, double share) {
        List<Window> own = windows(Split.TRAIN);
        long others = synthetic.stream().mapToLong(run -> run.windows().size()).sum();
        int count = (int) Math.max(1, Math.round(others * share / (1 - share)));
        List<Window> weighted = IntStream.range(0, count)
                .mapToObj(i -> own.get((int) ((long) i * own.size() / count)))
                .toList();
        return new SequenceData(
                Stream.concat(synthetic.stream(), Stream.of(new Windows("measured", weighted)))
                        .toList(),
                validation,
                test);
    }

    public List<Windows> cells(Split split) {
        return switch (split) {
            case TRAIN -> train;
            case VALIDATION -> validation;
            case TEST -> test;
        };
    }

    public List<Window> windows(Split split) {
        return cells(split).stream().flatMap(cell -> cell.windows().stream()).toList();
    }

    public double meanLabel() {
        return windows(Split.TRAIN).stream()
                .mapToDouble(Window::label)
                .average()
                .orElseThrow();
    }
}
