package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.RowTask;
import io.celltwin.ml.internal.task.UserTable;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.List;

/** Learning one column of a user's own table from the others. */
public record TableProblem(Path file, String sha256, int rows, String label, RowTask task) implements Problem {
    static TableProblem of(StudyFile study, Progress progress) {
        Node section = study.root().get("table").allow("file", "label", "features", "group");
        Path file = study.measuredPath(section.get("file"));
        Table table = Table.read(file);
        RowTask task = UserTable.task(table, section, study.root().section("split"), study.seed(), progress);
        return new TableProblem(
                file, Checksums.of(file), table.rows(), section.get("label").text(), task);
    }

    /** Models that were trained on other counts of the same file do not serve. */
    @Override
    public String fingerprint() {
        return Checksums.of(sha256 + Json.tree(task.input().apply(task.inputs())));
    }

    @Override
    public JsonNode provenance(Model model) {
        return Json.object()
                .put("table", String.valueOf(file.getFileName()))
                .put("sha256", sha256)
                .put("label", label);
    }

    @Override
    public List<RowTask> tasks() {
        return List.of(task);
    }

    @Override
    public String describe(Model chosen) {
        return Numbers.format("%,d rows of %s", rows, file.getFileName());
    }

    @Override
    public String testData() {
        return "the table's test rows";
    }

    @Override
    public void summarise(Model chosen, ObjectNode summary) {
        summary.put("windows", rows);
    }
}
