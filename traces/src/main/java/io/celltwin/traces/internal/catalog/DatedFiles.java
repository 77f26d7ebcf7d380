package io.celltwin.traces.internal.catalog;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the files of one cell, which a lab names alike but for a date, in the order of their wall clocks. */
final class DatedFiles {
    /** 2010-08-17, 20100817 or 8_17_10, with no further number after it. */
    private static final Pattern DATE = Pattern.compile(
            "[-_. ]?(?<!\\d)((19|20)\\d\\d[-_.]?[01]\\d[-_.]?[0-3]\\d|[0-3]?\\d[-_.][0-3]?\\d[-_.](19|20)?\\d\\d)(?![-_.]?\\d++(?!\\p{L}))");

    /** A clock may be put back by an hour between two files. */
    private static final double CLOCK_SLACK_S = Durations.HOUR_S;

    private DatedFiles() {}

    static List<CellLog> joined(List<CellLog> logs) {
        Map<String, List<CellLog>> byName = logs.stream()
                .collect(Collectors.groupingBy(DatedFiles::undated, LinkedHashMap::new, Collectors.toList()));
        return byName.entrySet().stream()
                .flatMap(cell -> join(cell.getKey(), cell.getValue()).stream())
                .toList();
    }

    private static String undated(CellLog log) {
        boolean plain = log.records().size() == 1
                && log.capacityChecks().isEmpty()
                && log.ocvTables().isEmpty();
        String name = DATE.matcher(log.name()).replaceAll("").replaceAll("(?<=^|/)[-_. ]+|/$", "");
        return plain && !name.isEmpty() && !Double.isNaN(log.records().get(0).startUnixS()) ? name : log.name();
    }

    /** One log, or the files as they are if two of them ran side by side. */
    private static List<CellLog> join(String name, List<CellLog> files) {
        if (files.size() == 1
                || files.stream()
                        .anyMatch(file ->
                                file.name().equals(name) && file.records().size() != 1)) {
            return files;
        }
        List<String> warnings = new ArrayList<>();
        files.forEach(file -> warnings.addAll(file.warnings()));
        List<Trace> inOrder = files.stream()
                .map(file -> file.records().get(0))
                .sorted(Comparator.comparingDouble(Trace::startUnixS).thenComparingInt(trace -> -trace.rows()))
                .toList();
        Trace first = inOrder.get(0);
        List<Trace> records = new ArrayList<>(List.of(first));
        for (Trace next : inOrder.subList(1, inOrder.size())) {
            Trace before = records.get(records.size() - 1);
            if (repeats(next, before)) {
                warnings.add(next.name() + " repeats " + before.name() + ", and was left out.");
            } else if (next.startUnixS()
                    > before.startUnixS() + Math.max(before.durationS() / 2, before.durationS() - CLOCK_SLACK_S)) {
                records.add(next.delayed(first.timeS()[0] + next.startUnixS() - first.startUnixS() - next.timeS()[0]));
            } else {
                return files;
            }
        }
        warnings.add(name + ": " + records.size()
                + " files whose names differ only by a date were read as one cell, in the order of their clocks.");
        return List.of(new CellLog(name, List.copyOf(records), List.of(), List.of(), List.copyOf(warnings)));
    }

    /** A test that was exported twice, perhaps once before it had finished. */
    private static boolean repeats(Trace copy, Trace original) {
        int rows = Math.min(copy.rows(), original.rows()) / 2;
        return copy.startUnixS() == original.startUnixS()
                && Arrays.equals(copy.voltageV(), 0, rows, original.voltageV(), 0, rows);
    }
}
