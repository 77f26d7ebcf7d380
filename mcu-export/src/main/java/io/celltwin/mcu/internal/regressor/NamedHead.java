package io.celltwin.mcu.internal.regressor;

import io.celltwin.ml.internal.model.Head;

/**
 * A head as the C knows it: {@code int32_t celltwin_<name>(const int32_t *inputs, bool *out_of_range)}.
 *
 * @param purpose a sentence for the comment above that function
 */
public record NamedHead(String name, String purpose, Head head) {}
