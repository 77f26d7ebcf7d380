package io.celltwin.support.internal;

import io.celltwin.support.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** The threads that long work may use, and who hears of its progress. */
public record Workers(int threads, Progress progress) {
    /** Every core, and no reports. */
    public static Workers silent() {
        return new Workers(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
    }

    /** Does the jobs side by side and returns their results in order. The first failure cancels the rest. */
    public <T, R> List<R> map(String what, List<T> jobs, Function<T, R> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, runnable -> {
            Thread thread = new Thread(runnable, "celltwin-worker");
            thread.setDaemon(true);
            return thread;
        });
        try (Progress.Task task = progress.start(what, jobs.size())) {
            List<Future<R>> futures = new ArrayList<>();
            for (T job : jobs) {
                futures.add(pool.submit(() -> {
                    R result = work.apply(job);
                    task.advance(1);
                    return result;
                }));
            }
            return futures.stream().map(Workers::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }
}
