package io.celltwin.support;

/** Hears how long work is going. The library never prints; it tells one of these, from any thread. */
public interface Progress {
    /** Ignores everything. */
    Progress SILENT = new Progress() {};

    /** Announces a piece of work, such as "Simulating runs", of so many units, as a task to advance and close. */
    default Task start(String what, long total) {
        return units -> {};
    }

    /** Reports, in a sentence or two, something that the user should know but that does not stop the work. */
    default void warn(String message) {}

    /** One piece of work under way. */
    interface Task extends AutoCloseable {
        /** Counts so many more units as done. */
        void advance(long units);

        /** Ends the task, finished or not. */
        @Override
        default void close() {}
    }
}
