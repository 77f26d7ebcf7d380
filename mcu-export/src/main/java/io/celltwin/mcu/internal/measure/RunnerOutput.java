package io.celltwin.mcu.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What runner.c printed on an emulated board. */
record RunnerOutput(Map<String, Long> numbers, List<String> mismatches) {
    private static final Pattern LINE = Pattern.compile("(?m)^(mismatch: )?(.+) ([0-9a-f]{8})$");

    static RunnerOutput parse(String output) {
        RunnerOutput report = new RunnerOutput(new HashMap<>(), new ArrayList<>());
        for (Matcher line = LINE.matcher(output); line.find(); ) {
            long number = Long.parseLong(line.group(3), 16);
            if (line.group(1) == null) {
                report.numbers.put(line.group(2), number);
            } else {
                report.mismatches.add(line.group(2) + " " + number);
            }
        }
        if (!report.numbers.containsKey("checks")) {
            throw new IllegalStateException("The emulated board did not finish:\n" + output);
        }
        return report;
    }

    long number(String name) {
        return numbers.getOrDefault(name, 0L);
    }
}
