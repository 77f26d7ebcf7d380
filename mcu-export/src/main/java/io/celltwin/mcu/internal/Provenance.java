package io.celltwin.mcu.internal;

import io.celltwin.features.internal.Feature;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.regressor.NamedHead;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What an export says of its model: where it came from, how well it scored, what quantising cost, what it has seen. */
record Provenance(Model model, List<NamedHead> heads, String description) {
    /** Tells this model from any that computes something else, and so guards a saved state. */
    String modelId() {
        return "0x" + ModelFile.checksum(model).substring(0, 16).toUpperCase(Locale.ROOT);
    }

    List<String> lines() {
        Origin origin = model.origin();
        List<List<String>> facts = new ArrayList<>();
        Pattern.compile("(?<=;) ")
                .splitAsStream(description)
                .forEach(part -> facts.add(List.of(facts.isEmpty() ? "Model" : "", part)));
        if (!origin.study().isEmpty()) {
            facts.add(List.of("Study", CText.plain(origin.study()) + ", seed " + origin.seed()));
            facts.add(List.of(
                    "Candidate", CText.plain(origin.candidate() + ", trained by celltwin " + origin.version())));
        }
        List<String> lines = new ArrayList<>(CText.table(facts));
        for (List<String> table : List.of(scores(), ranges())) {
            if (!table.isEmpty()) {
                lines.add("");
                lines.addAll(table);
            }
        }
        return lines;
    }

    /** The step from the first column of numbers to the second is what quantising cost. */
    List<String> scores() {
        List<List<String>> rows = new ArrayList<>();
        for (String name : scoresOn("validation").keySet()) {
            rows.add(List.of(
                    CText.plain(name),
                    score("validation_float", name),
                    score("validation", name),
                    score("test", name)));
        }
        if (rows.isEmpty()) {
            return List.of();
        }
        rows.add(0, List.of("score", "validation, before quantising", "validation, this C", "test, this C"));
        return CText.table(rows);
    }

    private Map<String, Double> scoresOn(String data) {
        return model.origin().scores().getOrDefault(data, Map.of());
    }

    private String score(String data, String name) {
        return Optional.ofNullable(scoresOn(data).get(name))
                .map(value -> Numbers.text(value, 4))
                .orElse("-");
    }

    private List<String> ranges() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("input", "trained from", "to", "")));
        List<InputScale> first = heads.get(0).head().inputs();
        first.stream().map(this::range).forEach(rows::add);
        for (NamedHead further : heads.subList(1, heads.size())) {
            List<InputScale> differing = further.head().inputs().stream()
                    .filter(scale -> !first.contains(scale))
                    .toList();
            if (!differing.isEmpty()) {
                rows.add(List.of("", "", "", ""));
                rows.add(List.of("where the " + further.name() + " model differs", "", "", ""));
                differing.stream().map(this::range).forEach(rows::add);
            }
        }
        return CText.table(rows);
    }

    private List<String> range(InputScale scale) {
        Feature feature = model.input(scale.name());
        // An offset takes up the first digits.
        int digits = feature.offset() == 0 ? 5 : 15;
        boolean relative =
                model.readout().relativeTo().filter(scale.name()::equals).isPresent();
        return List.of(
                CText.plain(scale.name()),
                Numbers.text(feature.value(scale.min()), digits),
                Numbers.text(feature.value(scale.max()), digits),
                relative ? "K from the last" : feature.unit());
    }
}
