/**
 * celltwin as a library. Start at {@link io.celltwin.study.Celltwin}.
 *
 * <p>Each stage reads files and writes files, the same ones as the command of that name, and returns a small record of
 * what it found. Later releases may add components to those records, so read them and do not construct them.
 *
 * <p>A mistake in the input throws {@link io.celltwin.support.InputException}, and a failure to read or write throws
 * {@link java.io.UncheckedIOException}. Nothing is printed. No argument may be null. Positive current charges, SOC and
 * SOH are fractions, and a point is 0.01.
 *
 * <p>Packages with {@code internal} in their name may change in any release.
 */
package io.celltwin.study;
