package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;

/**
 * A part of a study with its draws marked. Filling them in leaves plain YAML, so that the readers of profiles, cells and
 * sensors know nothing of designs. Axes are in the order of their keys: rearranging a file changes no run.
 */
record Template(Node base, List<Axis> axes) {
    /** Keys whose list is one value, not a choice of levels. */
    private static final Set<String> LIST_KEYS = Set.of("steps", "select");

    static Template ofProfile(Node profile) {
        if (!profile.isMap()
                || profile.find("kind")
                        .filter(kind -> kind.isList() || kind.isMap())
                        .isPresent()) {
            throw profile.error(
                    "a profile of a design has one kind",
                    "Write sentences as {kind: steps, steps: [...]}, and each kind as a profile of its own.");
        }
        List<Axis> axes = new ArrayList<>();
        new TreeMap<>(profile.entries()).forEach((key, value) -> collect(key, key, value, axes));
        return new Template(profile, axes);
    }

    /** The given keys of a section, each with the name that runs.csv gives it. */
    static Template ofKeys(Node section, Map<String, String> names) {
        List<Axis> axes = new ArrayList<>();
        new TreeMap<>(names)
                .forEach((key, name) -> section.find(key).ifPresent(value -> {
                    if (value.isList()) {
                        axes.add(new Axis(name, key, Distribution.read(value)));
                    } else {
                        collect(name, key, value, axes);
                    }
                }));
        return new Template(section, axes);
    }

    /** A cell file, some of whose keys {@code changes} draws. Those keys may be dotted or nested. */
    static Template ofCell(Node cell, Node changes) {
        List<Axis> axes = new ArrayList<>();
        collectChanges("", changes, axes);
        return new Template(cell, axes);
    }

    static List<Axis> varying(Collection<Template> templates) {
        return templates.stream()
                .flatMap(template -> template.axes.stream())
                .filter(Axis::varies)
                .toList();
    }

    /** Takes one coordinate for each axis that varies, and notes what was drawn in {@code values}. */
    Node fill(PrimitiveIterator.OfDouble unit, Map<String, Object> values) {
        Node filled = base;
        for (Axis axis : axes) {
            Node drawn = axis.distribution().at(axis.varies() ? unit.nextDouble() : 0);
            values.put(axis.column(), axis.recorded(drawn));
            filled = filled.with(axis.key(), drawn);
        }
        return filled;
    }

    private static void collect(String name, String key, Node node, List<Axis> axes) {
        String lastKey = key.substring(key.lastIndexOf('.') + 1);
        boolean levels = node.isList() && !LIST_KEYS.contains(lastKey) && !lastKey.matches("\\d+");
        if (levels || Distribution.isDescribedBy(node) || Axis.quantity(node).isPresent()) {
            axes.add(new Axis(name, key, Distribution.read(node)));
        } else if (node.isMap()) {
            new TreeMap<>(node.entries())
                    .forEach((part, value) -> collect(name + "." + part, key + "." + part, value, axes));
        } else if (node.isList()) {
            for (int i = 0; i < node.list().size(); i++) {
                collect(name + "." + i, key + "." + i, node.list().get(i), axes);
            }
        }
    }

    private static void collectChanges(String prefix, Node changes, List<Axis> axes) {
        new TreeMap<>(changes.entries()).forEach((part, value) -> {
            if (value.isMap() && !Distribution.isDescribedBy(value)) {
                collectChanges(prefix + part + ".", value, axes);
            } else {
                axes.add(new Axis("cell." + prefix + part, prefix + part, Distribution.read(value)));
            }
        });
    }
}
