package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellDescription;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.fitting.internal.circuit.SohTables;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts fitted parts and those of a base cell together, and notes where each came from. */
final class CellAssembly {
    /** The start of the credit of a base that itself borrowed parts. They keep that credit for as long as they stay. */
    private static final Pattern BORROWED_CREDIT = Pattern.compile("For (the .+?) alone, from '");

    private CellAssembly() {}

    /**
     * The whole cell, under a new name.
     *
     * @param fitted the new circuit, or else the base's or a typical one, and the new aging law if there is one
     * @param record has the parts that were fitted this time
     */
    static Cell of(String name, Cell fitted, FitRecord record, @Nullable Cell base) {
        boolean newCircuit = record.circuit() != null;
        boolean newAging = record.aging() != null;
        List<String> notes = new ArrayList<>();
        if (record.circuit() != null && fitted.circuit().changesShape()) {
            notes.add(extension(fitted, record.circuit()));
        }
        if (base == null) {
            if (!newCircuit) {
                notes.add(
                        "The circuit and the heat are assumed: those of a typical nickel-based cell of this capacity.");
            }
            return fitted.withAbout(new CellDescription(name, "", "", notes)).withFit(record);
        }
        Cell cell = newAging ? fitted : SohTables.underLaw(fitted, base.aging());
        FitRecord earlier = base.fit() == null ? FitRecord.NONE : base.fit();
        base.about().notes().stream()
                .filter(note -> aboutAging(note) ? !newAging : !newCircuit)
                .forEach(notes::add);
        List<String> borrowed = new ArrayList<>();
        if (!newCircuit) {
            borrowed.addAll(List.of("the circuit", "the heat"));
            notes.add(CellDescription.BORROWED_CIRCUIT + "'" + base.name() + "'.");
        } else if (cell.thermal() == null && base.thermal() != null) {
            cell = cell.withThermal(base.thermal());
            borrowed.add("the heat");
            notes.add("The heat is borrowed from '" + base.name() + "'.");
        }
        if (!newAging && base.aging() != null) {
            borrowed.add("the aging law");
            notes.add(CellDescription.BORROWED_AGING + "'" + base.name() + "'. It was not measured on this cell.");
        }
        FitRecord merged = new FitRecord(
                newCircuit ? record.circuit() : earlier.circuit(),
                newAging ? record.aging() : earlier.aging(),
                newAging ? record.meanFadePerDay() : OptionalDouble.empty());
        return cell.withAbout(new CellDescription(name, "", credit(base, borrowed), notes))
                .withFit(merged);
    }

    private static String extension(Cell cell, FitRecord.Part circuit) {
        double[] soh = cell.circuit().sohBreakpoints();
        FitRecord.Span measured = Objects.requireNonNull(circuit.covered().get(FitRecord.Quantity.SOH));
        return "The tables over SOH were measured from SOH 1 to " + Numbers.text(measured.min(), 2)
                + ". They follow that trend in a straight line up to " + Numbers.text(soh[soh.length - 1])
                + (soh[0] < measured.min() - 0.02 ? " and down to " + Numbers.text(soh[0]) : "") + ".";
    }

    /** The base's authors get the credit for what was borrowed, and not for the user's own measurements. */
    private static String credit(Cell base, List<String> borrowed) {
        String theirs = base.about().credit();
        Matcher passedOn = BORROWED_CREDIT.matcher(theirs);
        if (passedOn.lookingAt()) {
            return borrowed.stream().anyMatch(passedOn.group(1)::contains) ? theirs : "";
        }
        return borrowed.isEmpty() || theirs.isEmpty()
                ? ""
                : "For " + String.join(" and ", borrowed) + " alone, from '" + base.name() + "': " + theirs;
    }

    private static boolean aboutAging(String note) {
        String words = note.toLowerCase(Locale.ROOT);
        return words.contains("aging") || words.contains("fade");
    }
}
