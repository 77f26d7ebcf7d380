package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.study.ResultJson.Hidden;
import java.util.List;

/**
 * A cell in brief: its capacity when new, its voltage limits, the name of its aging law or "none", a line of
 * description, the credit for the data behind it, and what its user should know.
 */
public record CellSummary(
        String name,
        double capacityAh,
        @Hidden double lowerV,
        @Hidden double upperV,
        String aging,
        String description,
        String credit,
        List<String> notes) {
    static CellSummary of(String name, Cell cell) {
        return new CellSummary(
                name,
                cell.capacityAh(),
                cell.limits().lowerV(),
                cell.limits().upperV(),
                cell.aging() == null ? "none" : cell.aging().lawName(),
                cell.about().description(),
                cell.about().credit(),
                List.copyOf(cell.about().notes()));
    }
}
