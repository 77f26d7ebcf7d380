package io.celltwin.ml.internal.search;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.support.internal.FileSet;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Outputs;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study's {@code models} folder: the table of candidates, the models worth keeping, and the record of the search. */
public record ModelFolder(Path path) {
    private static final String BEST = "best.json";
    private static final String TABLE = "candidates.csv";
    private static final String RECORD = ".search";

    public Path best() {
        return path.resolve(BEST);
    }

    public Path table() {
        return path.resolve(TABLE);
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

    /** Whether celltwin has stored a search here, whatever has become of it since. */
    public boolean holdsSearch() {
        return Files.exists(path.resolve(RECORD)) || Outputs.hasMark(table(), ",on_operations_front,");
    }

    /** Refuses, before any search, a folder in which its results would replace files of the user's. */
    public void requireOurs() {
        files().requireOurs(List.of(BEST, TABLE));
    }

    /** The finished search with this fingerprint, if the folder holds all of it unchanged. */
    public Optional<Exploration> finished(String fingerprint) {
        FileSet files = files();
        return Optional.of(RECORD)
                .filter(files::isIntact)
                .flatMap(name -> Json.readIfIntact(path.resolve(name), Exploration.class))
                .filter(found -> found.fingerprint().equals(fingerprint) && files.isIntact(TABLE))
                .filter(found -> found.test().keySet().stream().allMatch(name -> files.isIntact(name + ".json")));
    }

    /** Replaces the previous search whole. The model that was chosen from it goes too. */
    public void store(Exploration exploration, Map<String, Model> models) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(RECORD, Json.text(exploration));
        texts.put(TABLE, tableText(exploration));
        models.forEach((name, model) -> texts.put(name + ".json", ModelFile.text(model)));
        files().replace(FileSet.utf8(texts), previous());
        journal(exploration.fingerprint()).discard();
    }

    /** The previous search's files are ours even if damaged, and so are the models of one whose record is lost. */
    private FileSet files() {
        List<String> previous = previous();
        boolean holdsSearch = holdsSearch();
        return new FileSet(
                path,
                "search",
                file -> holdsSearch
                        && (previous.contains(String.valueOf(file.getFileName()))
                                || Outputs.hasMark(file, "{\n  \"format\": ")));
    }

    /** The names of the previous search's files, as far as its inventory or its record still gives them. */
    private List<String> previous() {
        List<String> names = new ArrayList<>(List.of(BEST, TABLE, RECORD));
        names.addAll(new FileSet(path, "search", file -> false).paths());
        Json.readIfIntact(path.resolve(RECORD), JsonNode.class)
                .ifPresent(json -> json.path("test").fieldNames().forEachRemaining(name -> names.add(name + ".json")));
        return names;
    }

    private static String tableText(Exploration exploration) {
        List<Candidate> candidates = exploration.candidates();
        List<String> settings = candidates.stream()
                .flatMap(each -> each.settings().keySet().stream())
                .distinct()
                .toList();
        List<Metric> scores = candidates.get(0).validation().metrics();
        List<Column> columns = new ArrayList<>(List.of(Column.text("name"), Column.text("family")));
        settings.forEach(setting -> columns.add(Column.text(setting)));
        columns.addAll(List.of(Column.int32("feature_count"), Column.text("features")));
        List.of("operations", "bytes", "on_operations_front", "on_bytes_front")
                .forEach(name -> columns.add(Column.int64(name)));
        scores.forEach(score -> columns.add(Column.float64("validation_" + score.key())));
        scores.forEach(score -> columns.add(Column.float64("test_" + score.key())));

        List<Candidate> byOperations = exploration.operationsFront();
        List<Candidate> byBytes = exploration.bytesFront();
        return TableWriter.csv(columns, out -> {
            for (Candidate candidate : candidates) {
                out.add(candidate.name()).add(candidate.family());
                settings.forEach(setting -> out.add(candidate.setting(setting)));
                out.add(candidate.inputs().size()).add(String.join(" ", candidate.inputs()));
                out.add(candidate.operations()).add(candidate.bytes());
                out.add(byOperations.contains(candidate) ? 1 : 0).add(byBytes.contains(candidate) ? 1 : 0);
                for (Scores split : List.of(candidate.validation(), exploration.testScores(candidate))) {
                    scores.forEach(score -> out.add(split.get(score)));
                }
                out.endRow();
            }
        });
    }
}
