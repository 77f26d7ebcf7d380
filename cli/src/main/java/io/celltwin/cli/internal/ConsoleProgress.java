package io.celltwin.cli.internal;

import static io.celltwin.study.Notation.duration;

import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.Progress;
import java.io.PrintWriter;

/** Progress on standard error: a bar that redraws on a terminal, and now and then a plain line in a pipe or a log. */
final class ConsoleProgress implements Progress {
    private static final int BAR_WIDTH = 24;
    private static final double REDRAW_S = 0.1;
    private static final double LOG_EVERY_S = 10;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final boolean quiet;
    private final boolean terminal;

    ConsoleProgress(PrintWriter err, boolean quiet, boolean terminal) {
        this.err = err;
        this.quiet = quiet;
        this.terminal = terminal;
    }

    @Override
    public Task start(String what, long total) {
        return quiet ? Progress.SILENT.start(what, total) : new Bar(what, total);
    }

    @Override
    public void warn(String message) {
        err.println((terminal ? ERASE_LINE : "") + "warning: " + message);
    }

    private final class Bar implements Task {
        private final String what;
        private final long total;
        private final long startNs = System.nanoTime();
        private long done;
        private double shownS;

        Bar(String what, long total) {
            this.what = what;
            this.total = total;
            show(what + "...");
        }

        @Override
        public synchronized void advance(long units) {
            done = Math.min(total, done + units);
            double elapsedS = (System.nanoTime() - startNs) / 1e9;
            if (done <= 0 || done == total || elapsedS - shownS < (terminal ? REDRAW_S : LOG_EVERY_S)) {
                return;
            }
            shownS = elapsedS;
            int filled = (int) (BAR_WIDTH * done / total);
            String bar = terminal ? " [" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "]" : ":";
            String left = duration(Math.ceil(elapsedS * (total - done) / done));
            show(what + bar + " " + 100 * done / total + " %, " + left + " left");
        }

        @Override
        public void close() {
            if (terminal) {
                show("");
            }
        }

        private void show(String line) {
            err.print(terminal ? ERASE_LINE + line : line + "\n");
            err.flush();
        }
    }
}
