package io.celltwin.study.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.TextFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** The commented study that a new user starts from, with the JSON Schemas that give an editor its keys. */
public final class Starter {
    /** Beside the study, whose first line names it, so that the pair can move to another machine. */
    public static final String SCHEMA_FOLDER = ".celltwin";

    private static final List<String> SCHEMAS = List.of("study.schema.json", "cell.schema.json");

    private Starter() {}

    /** Writes it as a file, or as study.yaml in a folder that exists, and returns where. It never replaces a file. */
    public static Path write(Path fileOrFolder) {
        Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve("study.yaml") : fileOrFolder;
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) || Outputs.exists(file)) {
            throw new InputException(file.toString(), "it exists already", "Give another name, or delete it first.");
        }
        for (String schema : SCHEMAS) {
            Path copy = file.resolveSibling(SCHEMA_FOLDER).resolve(schema);
            Outputs.requireOurs(copy, found -> Outputs.hasMark(found, "\"title\": \"celltwin "));
            AtomicFile.write(copy, TextFiles.resource(Starter.class, "/io/celltwin/study/schemas/" + schema));
        }
        AtomicFile.write(file, TextFiles.resource(Starter.class, "starter.yaml"));
        return file;
    }
}
