package io.celltwin.study;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Workers;
import java.util.function.UnaryOperator;

/** What every request inherits from its {@link Celltwin}. */
record RequestContext(Workers workers, UnaryOperator<String> optionNames) {
    Progress progress() {
        return workers.progress();
    }

    /** An option as the place of a mistake. */
    String place(String option) {
        return optionNames.apply(option);
    }
}
