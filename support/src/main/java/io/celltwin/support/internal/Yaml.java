package io.celltwin.support.internal;

import io.celltwin.support.InputException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads YAML into {@link Node}s and writes plain values as YAML. Tags never construct objects. */
public final class Yaml {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_VALUES = 1_000_000;
    private static final Path WORKING_FOLDER = Path.of("");

    /** A no-break space where YAML needs a plain one, as in text copied from a web page. */
    private static final Pattern PASTED_SPACE = Pattern.compile("(?m)(?<=^|[-:, \u00A0])\u00A0");

    private final boolean numberLines;
    private int values;

    private Yaml(boolean numberLines) {
        this.numberLines = numberLines;
    }

    public static Node read(Path file) {
        Path folder = file.getParent() == null ? WORKING_FOLDER : file.getParent();
        return parse(PASTED_SPACE.matcher(TextFiles.read(file)).replaceAll(" "), file.toString(), folder);
    }

    /** Parses text whose paths are relative to the working folder. {@code source} names it in messages. */
    public static Node parse(String text, String source) {
        return parse(text, source, WORKING_FOLDER);
    }

    public static Node parse(String text, String source, Path folder) {
        org.yaml.snakeyaml.nodes.Node root;
        try {
            root = new org.yaml.snakeyaml.Yaml().compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            throw new InputException(
                    source + ":" + (e.getProblemMark().getLine() + 1),
                    "this is not valid YAML (" + e.getProblem() + ")",
                    "Check the brackets, quotes and colons here and on the line above, and indent with spaces.");
        } catch (YAMLException e) {
            throw new InputException(
                    source, "this is not valid YAML (" + e.getMessage() + ")", "Give a YAML text file.");
        }
        if (root == null) {
            throw new InputException(source, "there is nothing in it", "Give it a value.");
        }
        return new Yaml(text.contains("\n")).convert(root, new Node.Place(source, folder, 0, ""), 0);
    }

    /** Maps, lists and scalars as YAML, the innermost collections on one line each. */
    public static String text(Object plain) {
        DumperOptions options = new DumperOptions();
        options.setWidth(120);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setDereferenceAliases(true);
        return new org.yaml.snakeyaml.Yaml(options).dump(plain);
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, Node.Place place, int depth) {
        // Aliases can make a short file endless or enormous.
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new InputException(place.source(), "its values nest or repeat without end", "Remove the aliases.");
        }
        if (node instanceof ScalarNode scalar) {
            String text = scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue();
            return new Node(place, new Node.Scalar(text, !scalar.isPlain()));
        } else if (node instanceof SequenceNode sequence) {
            List<Node> items = new ArrayList<>();
            for (var item : sequence.getValue()) {
                items.add(convert(item, place.child("[" + items.size() + "]", line(item)), depth + 1));
            }
            return new Node(place, new Node.Sequence(List.copyOf(items)));
        }
        return convertMapping((MappingNode) node, place, depth);
    }

    /** With the merge key of yaml.org/type/merge.html: a map's own keys win, and then those of the earlier maps. */
    private Node convertMapping(MappingNode node, Node.Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Set<String> ownKeys = new HashSet<>();
        for (NodeTuple tuple : node.getValue()) {
            String key = convert(tuple.getKeyNode(), place, depth + 1).text();
            Node child = convert(tuple.getValueNode(), place.child(key, line(tuple.getKeyNode())), depth + 1);
            if (!ownKeys.add(key)) {
                throw child.error("this key is given twice", "Keep one.");
            } else if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                child.items().forEach(merged -> merged.written().forEach(entries::putIfAbsent));
            } else {
                entries.put(key, child);
            }
        }
        return new Node(place, new Node.Mapping(entries));
    }

    private int line(org.yaml.snakeyaml.nodes.Node node) {
        return numberLines ? node.getStartMark().getLine() + 1 : 0;
    }
}
