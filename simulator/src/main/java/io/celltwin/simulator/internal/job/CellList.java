package io.celltwin.simulator.internal.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;

/** The built-in cells, to choose from or to copy. */
public final class CellList {
    private static final String ROW = "%-18s %5s  %-9s  %-12s %s\n";

    private CellList() {}

    public static Findings all() {
        ObjectNode json = Json.object();
        ArrayNode list = json.putArray("cells");
        StringBuilder text = new StringBuilder(Numbers.format(ROW, "Name", "Ah", "V", "Aging", "Description"));
        for (String name : Cells.BUILT_IN) {
            Cell cell = Cells.builtIn(name);
            String law = cell.aging() == null ? "none" : cell.aging().law().name();
            ObjectNode entry = list.addObject()
                    .put("name", name)
                    .put("capacity_Ah", cell.capacityAh())
                    .put("aging", law)
                    .put("description", cell.about().description())
                    .put("credit", cell.about().credit());
            cell.about().notes().forEach(entry.putArray("notes")::add);
            text.append(Numbers.format(
                    ROW,
                    name,
                    Numbers.text(cell.capacityAh(), 3),
                    Numbers.text(cell.limits().lowerV(), 3) + "-"
                            + Numbers.text(cell.limits().upperV(), 3),
                    law,
                    cell.about().description()));
        }
        return new Findings(
                json, text + "\n'celltwin cells NAME' prints a cell's file, with its credit and its notes.");
    }

    public static Findings one(String name) {
        String text = Cells.text(name, "NAME");
        return new Findings((ObjectNode) Json.tree(CellFile.plain(Cells.builtIn(name))), text);
    }
}
