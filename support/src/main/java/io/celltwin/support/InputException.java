package io.celltwin.support;

/** A mistake in the user's input. Its message gives the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String problem;
    private final String remedy;

    /** Takes the file, line, key or option, what is wrong there without a full stop, and a sentence of remedy. */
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
