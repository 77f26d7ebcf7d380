package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study's {@code models} folder: the table of candidates, the models worth keeping, and the record of the search. */
public record ModelFolder(Path path) {
    public Path best() {
        return modelFile("best");
    }

    public Path modelFile(String name) {
        return path.resolve(name + ".json");
    }

    public Model model(Candidate candidate) {
        return ModelFile.read(modelFile(candidate.name()));
    }

    public Journal journal(String fingerprint) {
        return new Journal(path.resolve(".journal"), fingerprint);
    }

    /** The finished search with this fingerprint, if the folder holds all of it. */
    public Optional<Exploration> finished(String fingerprint) {
        return previous()
                .filter(found -> found.fingerprint().equals(fingerprint) && Files.exists(table()))
                .filter(found ->
                        found.kept().stream().allMatch(candidate -> Files.exists(modelFile(candidate.name()))));
    }

    /** Replaces the previous search. The record goes first and comes back last, so a half-written folder never counts. */
    public void store(Exploration exploration, Map<String, Model> models) {
        List<Candidate> outdated = previous().map(Exploration::kept).orElse(List.of());
        delete(record());
        models.forEach((name, model) -> ModelFile.write(model, modelFile(name)));
        outdated.stream()
                .map(Candidate::name)
                .filter(name -> !models.containsKey(name))
                .forEach(name -> delete(modelFile(name)));
        writeTable(exploration);
        AtomicFile.write(record(), Json.text(exploration));
        journal(exploration.fingerprint()).discard();
    }

    private Optional<Exploration> previous() {
        return Json.readIfIntact(record(), Exploration.class);
    }

    private void writeTable(Exploration exploration) {
        List<Candidate> candidates = exploration.candidates();
        List<String> settings = candidates.stream()
                .flatMap(each -> each.settings().keySet().stream())
                .distinct()
                .toList();
        List<String> scores = List.copyOf(candidates.get(0).validation().keySet());
        List<Column> columns = new ArrayList<>(List.of(Column.text("name"), Column.text("family")));
        settings.forEach(setting -> columns.add(Column.text(setting)));
        columns.addAll(List.of(Column.int32("feature_count"), Column.text("features")));
        List.of("operations", "bytes", "on_operations_front", "on_bytes_front")
                .forEach(name -> columns.add(Column.int64(name)));
        scores.forEach(score -> columns.add(Column.float64("validation_" + score)));
        scores.forEach(score -> columns.add(Column.float64("test_" + score)));

        List<Candidate> byOperations = exploration.operationsFront();
        List<Candidate> byBytes = exploration.bytesFront();
        try (TableWriter out = TableWriter.create(table(), columns)) {
            for (Candidate candidate : candidates) {
                out.add(candidate.name()).add(candidate.family());
                settings.forEach(setting -> out.add(candidate.setting(setting)));
                out.add(candidate.inputs().size()).add(String.join(" ", candidate.inputs()));
                out.add(candidate.operations()).add(candidate.bytes());
                out.add(byOperations.contains(candidate) ? 1 : 0).add(byBytes.contains(candidate) ? 1 : 0);
                for (Map<String, Double> split : List.of(candidate.validation(), exploration.testScores(candidate))) {
                    scores.forEach(score ->
                            out.add(split.getOrDefault(score, Double.NaN).doubleValue()));
                }
                out.endRow();
            }
            out.commit();
        }
    }

    private Path table() {
        return path.resolve("candidates.csv");
    }

    private Path record() {
        return path.resolve(".search");
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot remove " + file, e);
        }
    }
}
