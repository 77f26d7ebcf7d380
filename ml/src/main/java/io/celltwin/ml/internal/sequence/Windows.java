package io.celltwin.ml.internal.sequence;

import java.util.List;
import java.util.function.Predicate;

/** The windows of one cell, one named record or one simulated run. */
public record Windows(String name, List<Window> windows) {
    public Windows labelled() {
        return where(Window::labelled);
    }

    Windows where(Predicate<Window> test) {
        return new Windows(name, windows.stream().filter(test).toList());
    }
}
