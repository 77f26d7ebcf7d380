package io.celltwin.datagen.internal;

/** Which state of health a study's {@code task.label} chooses. */
public enum Label {
    CAPACITY(State.CAPACITY_SOH),
    RESISTANCE(State.RESISTANCE_SOH),
    ESTIMATED_RESISTANCE(State.ESTIMATED_RESISTANCE_SOH);

    private final State state;

    Label(State state) {
        this.state = state;
    }

    public State state() {
        return state;
    }
}
