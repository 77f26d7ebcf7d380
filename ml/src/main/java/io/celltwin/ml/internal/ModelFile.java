package io.celltwin.ml.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Target;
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
import java.util.Set;
import java.util.stream.Collectors;

/** A model as one JSON file. The names of the records' components are its keys, so renaming one needs a migration. */
public final class ModelFile {
    public static final int FORMAT = 1;

    private static final String REMEDY = "Give a file from a study's models folder, such as models/best.json.";

    private static final String MISSING = "this is missing";
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity", "INF", "-INF");
    private static final ObjectMapper MAPPER = Json.mapper()
            .copy()
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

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
        AtomicFile.write(file, text(model));
    }

    public static String text(Model model) {
        ObjectNode json = Json.object().put("format", FORMAT);
        json.setAll(MAPPER.<ObjectNode>valueToTree(model));
        return Json.text(json);
    }

    public static Model read(Path file) {
        JsonNode json = Json.read(file);
        if (!(json instanceof ObjectNode object) || !json.path("format").isInt() || !json.has("head")) {
            throw new InputException(file.toString(), "this is not a celltwin model", REMEDY);
        }
        Product.checkFormat(object.remove("format").asInt(), FORMAT, file.toString());
        requireFinite(object, file, "");
        try {
            Model model = MAPPER.treeToValue(object, Model.class);
            if (model.target() == Target.DELTA_SOH && model.fade() == null) {
                throw damaged(file, "fade", MISSING);
            }
            return model;
        } catch (JsonProcessingException e) {
            throw damaged(file, keyOf(e), causeOf(e));
        }
    }

    /** Jackson would read "NaN" and 1e999 as numbers. Only a score may be undefined, and only a name may read so. */
    private static void requireFinite(JsonNode json, Path file, String key) {
        if (json.isNumber()
                ? !Float.isFinite(json.floatValue())
                : NOT_FINITE.contains(json.asText().strip())) {
            throw damaged(file, key, "this is not a finite number");
        }
        for (int i = 0; json.isArray() && i < json.size(); i++) {
            requireFinite(json.get(i), file, key + "." + i);
        }
        json.forEachEntry((name, value) -> {
            if (!name.equals("origin") && !name.equals("name")) {
                requireFinite(value, file, key.isEmpty() ? name : key + "." + name);
            }
        });
    }

    private static InputException damaged(Path file, String key, String cause) {
        return new InputException(
                key.isEmpty() ? file.toString() : file + ": " + key,
                cause,
                "The model is damaged: restore the file, or train it again with 'celltwin explore'.");
    }

    private static String causeOf(JsonProcessingException failure) {
        if (failure instanceof ValueInstantiationException
                && failure.getCause() instanceof IllegalArgumentException broken) {
            return String.valueOf(broken.getMessage());
        } else if (failure instanceof InvalidNullException) {
            return MISSING;
        } else if (failure instanceof UnrecognizedPropertyException) {
            return "this key is unknown";
        }
        return failure instanceof InvalidTypeIdException
                ? "its 'kind' is missing or unknown"
                : "this value is of the wrong type, or out of range";
    }

    private static String keyOf(JsonProcessingException failure) {
        return failure instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(step -> Objects.requireNonNullElse(step.getFieldName(), Integer.toString(step.getIndex())))
                        .collect(Collectors.joining("."))
                : "";
    }
}
