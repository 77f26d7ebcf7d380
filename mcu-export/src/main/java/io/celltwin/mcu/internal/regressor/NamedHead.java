package io.celltwin.mcu.internal.regressor;

import io.celltwin.ml.internal.model.Head;

/**
 * A head as the C knows it: {@code int32_t celltwin_<name>(const int32_t *inputs, bool *out_of_range)}.
 *
 * @param purpose a sentence for the comment above that function
 * @param role the words that bring in a further head where the model is described, such as "blended with"
 */
public record NamedHead(String name, String purpose, Head head, String role) {
    /** A model's first head. */
    public NamedHead(String name, String purpose, Head head) {
        this(name, purpose, head, "");
    }
}
