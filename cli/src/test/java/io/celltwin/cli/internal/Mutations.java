package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Changes one value of a document, as a careless edit might. */
final class Mutations {
    private static final List<Object> VALUES = List.of(
            0,
            -1,
            1,
            2,
            17,
            64,
            0.5,
            1e-300,
            1e300,
            Integer.MAX_VALUE,
            Integer.MIN_VALUE,
            Long.MIN_VALUE,
            "",
            "x",
            "NaN",
            "0 s",
            "-1 h",
            true,
            List.of(),
            List.of(List.of()),
            List.of(1, 1),
            Map.of());

    /** A changed document, and what was changed in it. */
    record Mutant(JsonNode document, String change) {}

    private Mutations() {}

    static Mutant of(JsonNode original, Random random) {
        JsonNode document = original.deepCopy();
        List<String> pointers = new ArrayList<>();
        collect(document, "", pointers);
        String pointer = pointers.get(random.nextInt(pointers.size()));
        JsonNode old = document.at(pointer);
        JsonNode value = switch (random.nextInt(8)) {
            case 0 -> document.path("no such key");
            case 1 -> Json.object().nullNode();
            case 2 -> original.at(pointers.get(random.nextInt(pointers.size())));
            case 3, 4 -> nudged(old, random);
            default -> Json.tree(VALUES.get(random.nextInt(VALUES.size())));
        };
        int slash = pointer.lastIndexOf('/');
        put(document.at(pointer.substring(0, slash)), pointer.substring(slash + 1), value);
        return new Mutant(document, pointer + (value.isMissingNode() ? " removed" : " set to " + value));
    }

    /** A value of the same type, which gets past the parser to the checks behind it. */
    private static JsonNode nudged(JsonNode old, Random random) {
        if (old instanceof ArrayNode list && !list.isEmpty()) {
            return list.deepCopy().add(list.get(0));
        } else if (old.isIntegralNumber()) {
            return Json.tree(old.asLong() + (random.nextBoolean() ? 1 : -1));
        } else if (old.isNumber()) {
            return Json.tree(old.asDouble() * (random.nextBoolean() ? 10 : -1));
        }
        return Json.tree(old.isBoolean() ? !old.asBoolean() : old.asText() + "s");
    }

    private static void put(JsonNode parent, String key, JsonNode value) {
        if (parent instanceof ObjectNode map) {
            map.set(key, value);
            map.removeIf(JsonNode::isMissingNode);
        } else {
            ((ArrayNode) parent).set(Integer.parseInt(key), value);
            ((ArrayNode) parent).removeIf(JsonNode::isMissingNode);
        }
    }

    /** Of a list of numbers only the first is taken, or weights would crowd out the keys that give a model its shape. */
    private static void collect(JsonNode node, String pointer, List<String> pointers) {
        if (!pointer.isEmpty()) {
            pointers.add(pointer);
        }
        node.forEachEntry((key, child) -> collect(child, pointer + "/" + key, pointers));
        for (int i = 0;
                node.isArray() && i < node.size() && (i == 0 || node.get(i).isObject());
                i++) {
            collect(node.get(i), pointer + "/" + i, pointers);
        }
    }
}
