package io.celltwin.ml.internal.sequence;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.OutputScale;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import java.util.List;

/** Runs a sequence model on a window of counts. In integer arithmetic this is what the firmware does, bit for bit. */
public record Estimator(Model model, Arithmetic arithmetic) {
    /** The size of one count of a target's estimate. */
    public static double countSize(Target target) {
        return target == Target.TEMPERATURE ? Signal.TEMPERATURE.countSize() : 1e-6;
    }

    /** What turns an error into the unit in which it is reported. */
    public static double errorScale(Target target) {
        return target == Target.SOC || target == Target.SOH ? 100 : 1;
    }

    /** The raw output: the estimate in counts. */
    public int counts(int[] window) {
        List<String> names = model.head().names();
        int predicted = model.head().counts(row(model.target(), names, window), arithmetic);
        return OutputScale.saturate((long) predicted + base(model.target(), names, window));
    }

    public double value(int[] window) {
        return counts(window) * countSize(model.target());
    }

    /** The inputs that lie outside their training range. */
    public List<String> outside(int[] window) {
        return model.head().outside(row(model.target(), model.head().names(), window));
    }

    /**
     * The count that a head's prediction is added to. A few bits cannot hold a temperature to a tenth of a kelvin, but
     * they can hold its change, so a forecast starts from the last reading.
     */
    static int base(Target target, List<String> names, int[] window) {
        return target == Target.TEMPERATURE
                ? window[window.length - names.size() + names.indexOf(Signal.TEMPERATURE.key())]
                : 0;
    }

    /** A window as the head sees it. */
    static int[] row(Target target, List<String> names, int[] window) {
        if (target != Target.TEMPERATURE) {
            return window;
        }
        int base = base(target, names, window);
        int[] row = window.clone();
        for (int i = names.indexOf(Signal.TEMPERATURE.key()); i < row.length; i += names.size()) {
            row[i] = OutputScale.saturate((long) row[i] - base);
        }
        return row;
    }
}
