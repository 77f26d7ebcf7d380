package io.celltwin.cell.internal;

import java.util.List;

/**
 * What a cell is and where its numbers come from. The description and the credit may be empty.
 *
 * @param notes what a user should know before trusting it, such as that a part is assumed, borrowed or rough
 */
public record CellDescription(String name, String description, String credit, List<String> notes) {
    /** How the note on a borrowed part starts. The lender's name follows. */
    public static final String BORROWED_AGING = "The aging law is borrowed from ";

    public static final String BORROWED_CIRCUIT = "The circuit and the heat are those of ";

    public CellDescription {
        notes = List.copyOf(notes);
    }

    /** Whether the aging law and the record of its fit are another cell's. */
    public boolean borrowsAging() {
        return notes.stream().anyMatch(note -> note.startsWith(BORROWED_AGING));
    }

    /** Whether the circuit and the record of its fit are another cell's. */
    public boolean borrowsCircuit() {
        return notes.stream().anyMatch(note -> note.startsWith(BORROWED_CIRCUIT));
    }
}
