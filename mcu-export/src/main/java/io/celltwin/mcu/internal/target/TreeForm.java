package io.celltwin.mcu.internal.target;

/** How trees are written in C. */
public enum TreeForm {
    /** Constant tables and one small loop: the smallest. */
    TABLE,
    /** Nested if statements: about twice as fast, and four times as large. */
    BRANCHES
}
