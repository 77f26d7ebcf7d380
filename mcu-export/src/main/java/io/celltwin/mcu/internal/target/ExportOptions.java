package io.celltwin.mcu.internal.target;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The choices that shape an export and its measurement.
 *
 * @param prefix starts every public name and the name of every file of the library
 * @param layouts the build systems to write files for, beside Make and CMake
 * @param clockMhz for latency; absent for the target's own figure
 * @param picojoulesPerCycle for energy; absent for the target's own figure
 */
public record ExportOptions(
        Chip target,
        String prefix,
        TreeForm trees,
        List<BuildLayout> layouts,
        XpulpEncoding xpulp,
        @Nullable Double clockMhz,
        @Nullable Double picojoulesPerCycle) {
    /** The keys of a study's export section that {@link #read} takes. */
    public static final List<String> KEYS =
            List.of("target", "prefix", "trees", "layouts", "xpulp", "clock_MHz", "energy_pJ_per_cycle");

    public static final String DEFAULT_PREFIX = "celltwin";

    /** With one of these, the library would hide a standard header or take a name that its build files need. */
    private static final Set<String> TAKEN_PREFIXES = Set.of(
            ("all alloca arduino assert bench check clean csv ctype endian errno features float help install inttypes "
                            + "limits locale math package pulp rows signal stdarg stdbool stddef stdint stdio stdlib string "
                            + "strings test time unistd wchar windows zephyr")
                    .split(" "));

    /** The two incompatible encodings of the Xpulp instructions. */
    public enum XpulpEncoding {
        /** RI5CY and CV32E40P v1, which PULPissimo pins. */
        PULP,
        /** OpenHW's CV32E40P v2. */
        COREV
    }

    public static ExportOptions of(Chip target) {
        return new ExportOptions(target, DEFAULT_PREFIX, TreeForm.TABLE, List.of(), XpulpEncoding.PULP, null, null);
    }

    public ExportOptions withPrefix(String newPrefix) {
        return new ExportOptions(target, newPrefix, trees, layouts, xpulp, clockMhz, picojoulesPerCycle);
    }

    public ExportOptions withTrees(TreeForm newTrees) {
        return new ExportOptions(target, prefix, newTrees, layouts, xpulp, clockMhz, picojoulesPerCycle);
    }

    public ExportOptions withLayouts(List<BuildLayout> newLayouts) {
        return new ExportOptions(target, prefix, trees, newLayouts, xpulp, clockMhz, picojoulesPerCycle);
    }

    public ExportOptions withXpulp(XpulpEncoding newXpulp) {
        return new ExportOptions(target, prefix, trees, layouts, newXpulp, clockMhz, picojoulesPerCycle);
    }

    public ExportOptions withSilicon(@Nullable Double newClockMhz, @Nullable Double newPicojoulesPerCycle) {
        return new ExportOptions(target, prefix, trees, layouts, xpulp, newClockMhz, newPicojoulesPerCycle);
    }

    /** Reads its own keys of a study's export section. The caller refuses those that nobody reads. */
    public static ExportOptions read(Node section) {
        return new ExportOptions(
                section.find("target")
                        .map(node -> Chips.named(node.text(), node.place()))
                        .orElse(Chips.HOST),
                section.find("prefix")
                        .map(node -> checkPrefix(node.text(), node.place()))
                        .orElse(DEFAULT_PREFIX),
                section.choice("trees", TreeForm.TABLE),
                section.find("layouts").stream()
                        .flatMap(node -> (node.isList() ? node.list() : node.items()).stream())
                        .map(node -> node.choice(BuildLayout.class))
                        .toList(),
                section.choice("xpulp", XpulpEncoding.PULP),
                positive(section, "clock_MHz"),
                positive(section, "energy_pJ_per_cycle"));
    }

    private static @Nullable Double positive(Node section, String key) {
        return section.find(key).map(node -> node.number(Range.POSITIVE)).orElse(null);
    }

    /** Returns a prefix that makes valid names in C, in C++ and in a folder. */
    public static String checkPrefix(String prefix, String place) {
        if (!prefix.matches("(?=.{1,32}$)[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")) {
            throw new InputException(
                    place,
                    "'" + prefix + "' cannot start a name in C",
                    "Give up to 32 letters, digits and single inner underscores, starting with a letter: pack_soh.");
        } else if (TAKEN_PREFIXES.contains(prefix.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    place,
                    "'" + prefix + "' is the name of a standard header or of a build file's target",
                    "Choose another, such as " + prefix + "_model.");
        }
        return prefix;
    }

    /** Names the choices on which a model's estimated cost depends. */
    public String costKey() {
        return target.key() + " " + Names.of(trees);
    }
}
