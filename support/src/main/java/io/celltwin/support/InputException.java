package io.celltwin.support;

/** A mistake in the user's input. Its message gives the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Describes one mistake.
     *
     * @param place the file, line, key or option
     * @param cause what is wrong there, without a full stop
     * @param remedy what to do about it, as a sentence
     */
    public InputException(String place, String cause, String remedy) {
        super(place + ": " + cause + ". " + remedy);
    }
}
