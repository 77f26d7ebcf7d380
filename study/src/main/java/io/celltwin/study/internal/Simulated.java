package io.celltwin.study.internal;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.Run;
import io.celltwin.datagen.internal.SohLabel;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.features.internal.RunWindows;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.Lives;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import java.util.Arrays;
import java.util.List;

/** A dataset as lives to learn from. Runs shorter than a window are left out. */
public record Simulated(DatasetSpec spec, List<Run> runs) {
    static Simulated of(Dataset dataset, StudyFile study) {
        Simulated simulated = new Simulated(
                dataset.spec(),
                dataset.runs().stream().filter(run -> run.windows().size() > 0).toList());
        for (Split split : Split.values()) {
            if (simulated.runs(split).isEmpty()) {
                throw new InputException(
                        study.root().get("design").place(),
                        "no " + Names.of(split) + " run lasts a whole window",
                        "Give at least three runs and each split a share, and make the runs longer than task.window.");
            }
        }
        return simulated;
    }

    public Input.Statistics input() {
        return new Input.Statistics(spec.periodS(), spec.windowSamples(), spec.counts());
    }

    public int windows() {
        return runs.stream().mapToInt(run -> run.windows().size()).sum();
    }

    public List<Run> runs(Split split) {
        return runs.stream().filter(run -> run.plan().split() == split).toList();
    }

    public Lives lives() {
        return lives(spec.label());
    }

    Lives lives(SohLabel label) {
        return new Lives(
                lives(runs(Split.TRAIN), label), lives(runs(Split.VALIDATION), label), lives(runs(Split.TEST), label));
    }

    static List<Life> lives(List<Run> runs, SohLabel label) {
        return runs.stream()
                .filter(run -> run.windows().size() > 0)
                .map(run -> life(run, label))
                .toList();
    }

    private static Life life(Run run, SohLabel label) {
        RunWindows windows = run.windows(label);
        int last = windows.size() - 1;
        double[] soh = Arrays.copyOf(windows.soh(), last + 2);
        soh[last + 1] = soh[last] - windows.deltaSoh()[last];
        double size = label == SohLabel.CAPACITY ? run.plan().capacityFactor() : 1;
        return new Life("run " + run.plan().index(), run.plan().values(), windows.features(), soh, size);
    }
}
