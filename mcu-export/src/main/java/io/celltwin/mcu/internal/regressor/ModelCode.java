package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.mcu.internal.target.Simd;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.OutputScale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All the C that lies between a row of integer inputs and a model's outputs, whatever the inputs came from. */
public final class ModelCode {
    private final List<HeadCode> heads;

    /** Refuses a model that the kernels cannot run. A row holds each head's inputs once for each time step. */
    public ModelCode(List<NamedHead> heads, int steps, TreeForm treeForm, Simd simd) {
        this.heads = heads.stream()
                .map(head -> new HeadCode(head, steps, treeForm, simd))
                .toList();
        long precisions = this.heads.stream()
                .map(HeadCode::regressor)
                .filter(NetworkCode.class::isInstance)
                .map(network -> ((NetworkCode) network).precision())
                .distinct()
                .count();
        if (precisions > 1) {
            throw HeadCode.refusal("its networks differ in precision, and they share one kernel");
        }
    }

    public String description() {
        return heads.stream().map(HeadCode::description).collect(Collectors.joining("; "));
    }

    public void emitLibrary(Sources sources) {
        Map<String, Object> scaling = Map.of(
                "narrow", heads.stream().anyMatch(HeadCode::narrows),
                "exp2", heads.stream().anyMatch(HeadCode::logarithmic),
                "c1", OutputScale.C1,
                "c2", OutputScale.C2,
                "c3", OutputScale.C3);
        sources.add("celltwin_scale.h", "core/scale.h", scaling);
        sources.add(
                "celltwin_model.h",
                "core/model.h",
                Map.of("heads", heads.stream().map(HeadCode::signature).toList()));
        heads.forEach(head -> head.emit(sources));
    }

    public void emitTests(Sources sources) {
        List<Map<String, Object>> tests = heads.stream()
                .map(head -> {
                    Map<String, Object> test = new HashMap<>(head.signature());
                    test.put("vectors", CText.lines(head.vectors(), 1));
                    return test;
                })
                .toList();
        int mostInputs = heads.stream().mapToInt(HeadCode::inputs).max().orElseThrow();
        sources.add("test/test_model.c", "project/test_model.c", Map.of("heads", tests, "mostInputs", mostInputs));
    }

    public FirmwareCost cost(Rates rates) {
        Map<String, Integer> kernels = new HashMap<>();
        heads.forEach(head -> kernels.putAll(head.regressor().kernelBytes()));
        int kernelBytes = kernels.values().stream().mapToInt(Integer::intValue).sum();
        return heads.stream().map(head -> head.cost(rates)).reduce(rates.code(kernelBytes, 0), FirmwareCost::then);
    }
}
