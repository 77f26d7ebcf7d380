package io.celltwin.support;

/** A mistake in the user's input. Its message gives the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Where the mistake is. */
    private final String place;

    /** What is wrong. */
    private final String problem;

    /** What to do. */
    private final String remedy;

    /**
     * Describes one mistake.
     *
     * @param place the file, line, key or option
     * @param cause what is wrong there, without a full stop
     * @param remedy what to do about it, as a sentence
     */
    public InputException(String place, String cause, String remedy) {
        super(place + ": " + cause + ". " + remedy);
        this.place = place;
        this.problem = cause;
        this.remedy = remedy;
    }

    /** {@return the file, line, key or option} */
    public String place() {
        return place;
    }

    /** {@return the cause in words, without a full stop; {@link #getCause} is for a chained exception} */
    public String problem() {
        return problem;
    }

    /** {@return what to do about it, as a sentence} */
    public String remedy() {
        return remedy;
    }
}
