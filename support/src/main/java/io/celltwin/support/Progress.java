package io.celltwin.support;

/** Hears how long work is going. The library never prints; it tells one of these, from any thread. */
public interface Progress {
    /** Ignores everything. */
    Progress SILENT = new Progress() {};

    /**
     * Announces a piece of work.
     *
     * @param what its name, such as "Simulating runs"
     * @param total how many units it has
     * @return the task to advance and close
     */
    default Task start(String what, long total) {
        return units -> {};
    }

    /**
     * Reports something that the user should know, but that does not stop the work.
     *
     * @param message one or two sentences
     */
    default void warn(String message) {}

    /** One piece of work under way. */
    interface Task extends AutoCloseable {
        /**
         * Counts finished work.
         *
         * @param units how many more units are done
         */
        void advance(long units);

        /** Ends the task, finished or not. */
        @Override
        default void close() {}
    }
}
