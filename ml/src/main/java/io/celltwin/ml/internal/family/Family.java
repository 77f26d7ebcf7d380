package io.celltwin.ml.internal.family;

import io.celltwin.support.internal.Node;
import java.util.List;

/** A kind of model that a search can try. {@link Families} lists them. */
public interface Family {
    /** Its key under {@code explore}, and a model's {@code family}. */
    String key();

    /** The fits that cover every combination of the values in its section of the study. */
    List<Recipe> grid(Node section);
}
