package io.celltwin.simulator.internal.cell;

import java.util.List;

/**
 * What a cell is and where its numbers come from. The description and the credit may be empty.
 *
 * @param notes what a user should know before trusting it, such as that a part is assumed, borrowed or rough
 */
public record About(String name, String description, String credit, List<String> notes) {
    public About {
        notes = List.copyOf(notes);
    }

    public static About named(String name) {
        return new About(name, "", "", List.of());
    }
}
