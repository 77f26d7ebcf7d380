package io.celltwin.mcu.internal.target;

/** A core's cycles for each instruction, with memory that has no wait states. */
public interface Timing {
    /** The cycles from the start of one executed instruction to the start of the next, with any stall between them. */
    int cycles(Instruction instruction, Instruction next);

    /** Names the table, for a reader of the result. */
    String description();
}
