package io.celltwin.ml.internal.family;

import io.celltwin.support.internal.Node;
import java.util.List;
import java.util.Map;

/** A kind of model that a search can try. {@link Families} lists them. */
public interface Family {
    /** The family's key under {@code explore}, and a model's {@code family}. */
    String key();

    /** The fits that cover every combination of the values in its section of the study. */
    List<TrainingJob> grid(Node section);

    /** How many models {@link #grid} gives, counted without listing them. */
    default double gridSize(Node section) {
        // Defaults are axes too, so they are counted in the small grid that has one value of each key that is given.
        Node single = section;
        for (Map.Entry<String, Node> axis : section.entries().entrySet()) {
            Node first = axis.getValue().items().get(0);
            // In a list of lists, the first is one network's widths, and its first width stands for it.
            single = single.with(axis.getKey(), first.items().get(0));
        }
        return SearchAxes.combinations(section, section.entries().keySet())
                * grid(single).stream().mapToInt(job -> job.settings().size()).sum();
    }
}
