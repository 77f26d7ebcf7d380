package io.celltwin.fitting.internal.solver;

import java.util.ArrayList;
import java.util.List;

/** Gathers what a fit could not identify, into few lines: one for each reason, however many parameters share it. */
public final class IdentifiabilityWarnings {
    private final List<String> undetermined = new ArrayList<>();
    private final List<String> onBound = new ArrayList<>();
    private final List<String> others = new ArrayList<>();

    public void undetermined(String parameter) {
        undetermined.add(parameter);
    }

    public void onBound(String parameter) {
        onBound.add(parameter);
    }

    /** Adds a warning of another kind, as a clause. */
    public void add(String clause) {
        others.add(clause);
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(others);
        if (!undetermined.isEmpty()) {
            lines.add("the data do not determine " + list(undetermined, "or"));
        }
        if (!onBound.isEmpty()) {
            lines.add("the fit ended on a bound for " + list(onBound, "and"));
        }
        return lines;
    }

    /** Such as "a, b or c". */
    public static String list(List<String> items, String conjunction) {
        int last = items.size() - 1;
        return last == 0
                ? items.get(0)
                : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
    }
}
