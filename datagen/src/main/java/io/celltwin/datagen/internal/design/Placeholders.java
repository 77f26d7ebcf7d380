package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Choices;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a profile's {@code values} into its text, as in "Rest for {rest} min". */
final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");

    private final Map<String, Node> values;
    private final Set<String> used = new HashSet<>();

    private Placeholders(Map<String, Node> values) {
        this.values = values;
    }

    static Node resolve(Node profile) {
        if (profile.find("values").isEmpty()) {
            return profile;
        }
        Placeholders placeholders = new Placeholders(profile.get("values").entries());
        Node resolved = placeholders.substitute(profile.without("values"));
        placeholders.values.forEach((name, value) -> {
            if (!placeholders.used.contains(name)) {
                throw value.error("nothing uses this value", "Write {" + name + "} in a step, or remove it.");
            }
        });
        return resolved;
    }

    private Node substitute(Node node) {
        Node result = node;
        if (node.isMap()) {
            for (Map.Entry<String, Node> entry : node.entries().entrySet()) {
                result = result.with(entry.getKey(), substitute(entry.getValue()));
            }
        } else if (node.isList()) {
            for (int i = 0; i < node.list().size(); i++) {
                result = result.with(Integer.toString(i), substitute(node.list().get(i)));
            }
        } else {
            result = node.withText(PLACEHOLDER
                    .matcher(node.text())
                    .replaceAll(match -> Matcher.quoteReplacement(value(match.group(1), node))));
        }
        return result;
    }

    private String value(String name, Node sentence) {
        String key = Names.find(name, values.keySet())
                .orElseThrow(() -> Choices.unknown(sentence.place(), "value", name, values.keySet()));
        used.add(key);
        return Objects.requireNonNull(values.get(key)).text();
    }
}
