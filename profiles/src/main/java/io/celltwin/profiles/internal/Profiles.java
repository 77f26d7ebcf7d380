package io.celltwin.profiles.internal;

import io.celltwin.profiles.internal.Stop.Side;
import io.celltwin.support.internal.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Reads a profile from YAML. A new kind is one reader, and one line here. */
public final class Profiles {
    private record Kind(String name, BiFunction<Node, LoadFiles, Profile> reader) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("constant", (node, files) -> CyclingLoads.constant(node)),
            new Kind("square", (node, files) -> CyclingLoads.square(node)),
            new Kind("random-walk", (node, files) -> CyclingLoads.randomWalk(node)),
            new Kind("cc-cv", (node, files) -> Protocols.ccCv(node)),
            new Kind("storage", (node, files) -> Protocols.storage(node)),
            new Kind("hppc", (node, files) -> Protocols.hppc(node)),
            new Kind("file", RecordedLoads::file),
            new Kind("drive", RecordedLoads::drive),
            new Kind("steps", Profiles::sequence));

    static final int MAX_REPEAT = 1_000_000;

    private Profiles() {}

    /** A profile to be repeated over a life. Its files are relative to the file that it stands in. */
    public static Profile read(Node node) {
        return read(node, new LoadFiles(Node::path));
    }

    /** A profile to be repeated over a life: a lone file or drive is followed by a recharge from the limit that ends it. */
    public static Profile read(Node node, LoadFiles files) {
        return RecordedLoads.withRecharge(once(node, files));
    }

    /** A profile exactly as written: a sentence, a list of profiles, or a map with a {@code kind}. */
    public static Profile once(Node node, LoadFiles files) {
        if (node.isList()) {
            return new Profile.Sequence(parts(node, files), 1);
        } else if (!node.isMap()) {
            StepInstruction instruction = StepInstruction.parse(node.text(), node.place());
            if (instruction.periodS().isPresent()) {
                throw node.error("a step of a profile has no period of its own", "Remove it: the run has one period.");
            }
            return instruction.step();
        }
        List<String> names = KINDS.stream().map(Kind::name).toList();
        return KINDS.get(names.indexOf(node.get("kind").choice(names))).reader().apply(node, files);
    }

    private static Profile sequence(Node node, LoadFiles files) {
        node.allow("kind", "steps", "repeat");
        return new Profile.Sequence(parts(node.get("steps"), files), node.integer("repeat", 1, MAX_REPEAT, 1));
    }

    private static List<Profile> parts(Node list, LoadFiles files) {
        return list.items().stream().map(item -> once(item, files)).toList();
    }

    /** Refuses keys other than a kind's own and those of any single step. */
    static void allowStep(Node node, List<String> shared, String... own) {
        List<String> keys = new ArrayList<>(List.of("kind"));
        keys.addAll(List.of(own));
        keys.addAll(shared);
        keys.addAll(List.of("for", "until"));
        node.allow(keys);
    }

    /** A step that is named for its kind, and ends as its keys {@code for} and {@code until} say. */
    static Step step(Node node, Control control, Waveform waveform, Side onward, Step.Limits limits) {
        List<Stop> stops = node.find("until")
                .map(until -> Stops.parse(until.text(), onward, until.place()))
                .orElse(List.of());
        double durationS = DurationLimits.seconds(node, "for", Step.ENDLESS);
        return new Step(node.get("kind").text(), control, waveform, durationS, stops, limits);
    }
}
