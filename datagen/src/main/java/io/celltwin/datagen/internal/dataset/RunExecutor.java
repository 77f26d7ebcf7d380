package io.celltwin.datagen.internal.dataset;

import io.celltwin.support.Progress;
import java.util.List;
import java.util.function.Consumer;

/** Carries out runs on a cluster. The spark module supplies one through {@link java.util.ServiceLoader}. */
public interface RunExecutor {
    /** Has {@link ClusterJob#write} called at least once for each run, and advances {@code task} by the runs that are done. */
    void execute(String master, ClusterJob job, List<Integer> runs, Progress.Task task, Consumer<String> warn);
}
