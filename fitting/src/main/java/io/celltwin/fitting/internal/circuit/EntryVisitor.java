package io.celltwin.fitting.internal.circuit;

/** Receives the unknowns of a table under fit, each with the SOC at which it stands. */
@FunctionalInterface
interface EntryVisitor {
    void visit(int unknown, double soc);
}
