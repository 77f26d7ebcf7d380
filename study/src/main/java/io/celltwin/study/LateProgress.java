package io.celltwin.study;

import io.celltwin.support.Progress;
import org.jspecify.annotations.Nullable;

/** Progress that shows only once the work has proved to be long. Most simulations end in the blink of an eye. */
final class LateProgress implements AutoCloseable {
    private static final long PATIENCE_NS = 1_000_000_000;
    private static final int PARTS = 1000;

    private final Progress progress;
    private final String what;
    private final long startNs = System.nanoTime();
    private Progress.@Nullable Task task;
    private long shown;

    LateProgress(Progress progress, String what) {
        this.progress = progress;
        this.what = what;
    }

    /** Reports that at least this share of the work is done. */
    void reach(double share) {
        if (task == null && System.nanoTime() - startNs > PATIENCE_NS) {
            task = progress.start(what, PARTS);
        }
        long parts = (long) (share * PARTS);
        if (task != null && parts > shown) {
            task.advance(parts - shown);
            shown = parts;
        }
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
        }
    }
}
