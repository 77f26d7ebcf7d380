package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Node;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.ReadOptions.DateOrder;
import io.celltwin.traces.internal.ReadOptions.Sign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys by which a profile says how to read its file. Each does what the command line's option of its name does. */
final class ReadingKeys {
    static final List<String> KEYS = List.of("select", "column", "unit", "sign", "dates");

    private ReadingKeys() {}

    /** A profile's keys, except where {@code overrides} says otherwise. */
    static ReadOptions read(Node profile, ReadOptions overrides) {
        List<String> select = profile.find("select").map(Node::items).orElse(List.of()).stream()
                .map(Node::text)
                .toList();
        Sign sign = profile.find("sign").map(node -> node.choice(Sign.class)).orElse(Sign.AUTO);
        DateOrder dates =
                profile.find("dates").map(node -> node.choice(DateOrder.class)).orElse(DateOrder.AUTO);
        return new ReadOptions(
                overrides.select().isEmpty() ? select : overrides.select(),
                byQuantity(profile.section("column"), overrides.columns()),
                byQuantity(profile.section("unit"), overrides.units()),
                overrides.sign() == Sign.AUTO ? sign : overrides.sign(),
                overrides.dates() == DateOrder.AUTO ? dates : overrides.dates(),
                overrides.progress());
    }

    private static Map<String, String> byQuantity(Node section, Map<String, String> overrides) {
        Map<String, String> values = new HashMap<>(overrides);
        section.entries().forEach((quantity, value) -> values.putIfAbsent(quantity, value.text()));
        return Map.copyOf(values);
    }

    /** A message of the reader with its options written as keys, because a study has no such options. */
    static String reworded(String message) {
        return message.replaceAll(
                        "(?<=--column \\w{1,9})=(\\w+) --column (\\w+)=(\\w+) --column (\\w+)=(\\w+)",
                        "=$1, $2: $3, $4: $5")
                .replaceAll("--(column|unit) (\\w+)=(\\w+(, \\w+: \\w+)*)", "the profile's key '$1: {$2: $3}'")
                .replaceAll("--(sign|dates) (\\w+-\\w+)", "the profile's key '$1: $2'")
                .replaceAll("(?<!\\S)--(" + String.join("|", KEYS) + ")\\b", "the profile's key '$1'");
    }

    static InputException reworded(InputException refusal) {
        return new InputException(reworded(refusal.place()), reworded(refusal.problem()), reworded(refusal.remedy()));
    }
}
