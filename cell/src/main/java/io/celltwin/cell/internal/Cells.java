package io.celltwin.cell.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Choices;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.TextFiles;
import io.celltwin.support.internal.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The built-in cells, and the choice between one of them and a file. */
public final class Cells {
    /** Each has a resource NAME.yaml beside this class. */
    public static final List<String> BUILT_IN = List.of(
            "lg-m50",
            "panasonic-18650pf",
            "dmegc-18650",
            "nasa-18650",
            "lg-hg2",
            "a123-lfp",
            "calce-cs2-lco",
            "calce-k2-lfp",
            "inr18650",
            "reference-27ah");

    private Cells() {}

    /** A built-in cell's file as it ships. */
    public static String text(String name, String place) {
        if (!BUILT_IN.contains(name)) {
            throw Choices.unknown(place, "cell", name, BUILT_IN);
        }
        return TextFiles.resource(Cells.class, name + ".yaml");
    }

    public static Cell builtIn(String name) {
        return CellFile.read(Yaml.parse(text(name, name), name));
    }

    /** The cell that an option names: a built-in one, or a file. */
    public static Cell load(String nameOrFile, String place) {
        return load(nameOrFile, Path.of(nameOrFile), place);
    }

    /** The file that such an option names, or none for a built-in cell. */
    public static List<Path> files(String nameOrFile) {
        return BUILT_IN.contains(nameOrFile) ? List.of() : List.of(Path.of(nameOrFile));
    }

    /** The cell that a key names, or that is written out in its place. */
    public static Cell load(Node node) {
        return node.isMap() ? CellFile.read(node) : load(node.text(), node.path(), node.place());
    }

    private static Cell load(String name, Path file, String place) {
        if (BUILT_IN.contains(name)) {
            return builtIn(name);
        } else if (!Files.exists(file)) {
            throw new InputException(
                    place,
                    "'" + file + "' is neither a file nor a built-in cell",
                    Choices.suggestion(name, BUILT_IN) + "Check the path, or choose from " + String.join(", ", BUILT_IN)
                            + ".");
        }
        return CellFile.read(file);
    }
}
