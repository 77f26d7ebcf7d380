/**
 * celltwin as a library. Start at {@link io.celltwin.study.Celltwin}.
 *
 * <p>Each stage reads files and writes files, the same ones as the command of that name, and returns a small record of
 * what it found. Later releases may add components to those records, so call their accessors, and neither
 * construct nor deconstruct them. {@link io.celltwin.study.Notation#json} writes one as the command's JSON.
 *
 * <p>A mistake in the input throws {@link io.celltwin.support.InputException}, and a failure to read or write throws
 * {@link java.io.UncheckedIOException}. Nothing is printed. No argument may be null unless it says so. Positive
 * current charges, SOC and SOH are fractions, and a point is 0.01.
 *
 * <p>Packages with {@code internal} in their name may change in any release.
 */
package io.celltwin.study;
