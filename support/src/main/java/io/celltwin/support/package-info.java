/** What every stage shares with its caller: the exception for a mistake in the input, and the listener for progress. */
package io.celltwin.support;
