package io.celltwin.spark.internal;

import io.celltwin.datagen.internal.dataset.ClusterJob;
import io.celltwin.datagen.internal.dataset.RunExecutor;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/**
 * Shares runs out as Spark tasks. Each task writes its own parts to the dataset's folder and returns nothing, so Spark
 * may repeat a task whose worker was lost.
 */
public final class SparkRunExecutor implements RunExecutor {
    /** Enough that a task outlasts the cost of scheduling it, yet a lost one costs seconds. */
    private static final int RUNS_PER_TASK = 25;

    /** A small job is cut finer, to keep every core busy. */
    private static final int FEWEST_TASKS = 64;

    private static final long POLL_MS = 200;
    private static final long PATIENCE_MS = 30_000;

    @Override
    public void execute(String master, ClusterJob job, List<Integer> runs, Progress.Task task, Consumer<String> warn) {
        try (JavaSparkContext spark = connect(master)) {
            LongAccumulator done = spark.sc().longAccumulator("runs done");
            int tasks = Math.min(runs.size(), Math.max(FEWEST_TASKS, runs.size() / RUNS_PER_TASK));
            Future<Void> work = spark.parallelize(runs, tasks).foreachAsync(run -> {
                job.write(run);
                done.add(1);
            });
            long reported = 0;
            for (long waitedMs = 0; !finishesSoon(work); waitedMs += POLL_MS) {
                long now = done.sum();
                task.advance(now - reported);
                reported = now;
                if (waitedMs == PATIENCE_MS
                        && !spark.isLocal()
                        && spark.sc().getExecutorIds().isEmpty()) {
                    warn.accept("Still waiting for " + master + " to provide a worker.");
                }
            }
        }
    }

    /** Settings from spark-submit or from -Dspark.* options take precedence over these. */
    private static JavaSparkContext connect(String master) {
        SparkConf conf = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "celltwin generate");
        if (!conf.contains("spark.submit.deployMode")) {
            conf.setIfMissing("spark.ui.enabled", "false");
        }
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        } else if (!conf.contains("spark.submit.deployMode") && !conf.contains("spark.jars")) {
            conf.setJars(JavaSparkContext.jarOfClass(SparkRunExecutor.class));
        }
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new InputException(
                    "--spark " + master,
                    "Spark did not start (" + firstLine(e) + ")",
                    "Give a master that is running, such as local[2] or spark://host:7077.");
        }
    }

    private static boolean finishesSoon(Future<Void> work) {
        try {
            work.get(POLL_MS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            throw explain(e);
        }
    }

    /** A task's own complaint, from under Spark's wrappers. */
    private static RuntimeException explain(ExecutionException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof UncheckedIOException) {
                return (RuntimeException) cause;
            }
        }
        return new UncheckedIOException(
                "The Spark job stopped; the same command resumes it", new IOException(firstLine(failure), failure));
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
