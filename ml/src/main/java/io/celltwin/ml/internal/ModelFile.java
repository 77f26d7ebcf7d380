package io.celltwin.ml.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Trees;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.ml.internal.table.Tabulated;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Product;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;

/** A model as one JSON file. The names of the records' components are its keys, so renaming one needs a migration. */
public final class ModelFile {
    public static final int FORMAT = 1;

    private static final String REMEDY = "Give a file from a study's models folder, such as models/best.json.";

    private static final ObjectMapper MAPPER =
            Json.mapper().copy().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    static {
        MAPPER.registerSubtypes(
                new NamedType(Input.Statistics.class, "window-statistics"),
                new NamedType(Input.Columns.class, "columns"),
                new NamedType(Input.Sequence.class, "sequence"),
                new NamedType(Trees.class, "trees"),
                new NamedType(Tabulated.class, "table"),
                new NamedType(IntegerTable.class, "integer-table"),
                new NamedType(IntegerTrees.class, "integer-trees"),
                new NamedType(Network.class, "network"),
                new NamedType(IntegerNetwork.class, "integer-network"));
    }

    private ModelFile() {}

    public static void write(Model model, Path file) {
        ObjectNode json = Json.object().put("format", FORMAT);
        json.setAll(MAPPER.<ObjectNode>valueToTree(model));
        AtomicFile.write(file, Json.text(json));
    }

    public static Model read(Path file) {
        JsonNode json = Json.read(file);
        if (!(json instanceof ObjectNode object) || !json.path("format").isInt() || !json.has("head")) {
            throw new InputException(file.toString(), "this is not a celltwin model", REMEDY);
        }
        Product.checkFormat(object.remove("format").asInt(), FORMAT, file.toString());
        try {
            return MAPPER.treeToValue(object, Model.class);
        } catch (JsonProcessingException e) {
            throw new InputException(file + keyOf(e), "the model is damaged here", REMEDY);
        }
    }

    private static String keyOf(JsonProcessingException failure) {
        return failure instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(step -> Objects.requireNonNullElse(step.getFieldName(), Integer.toString(step.getIndex())))
                        .collect(Collectors.joining(".", ": ", ""))
                : "";
    }
}
