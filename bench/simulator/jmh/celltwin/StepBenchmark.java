package celltwin;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time of one sample of a dataset, once Java has compiled it: the cell, the sensors, the filter and the windows. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(StepBenchmark.SAMPLES)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class StepBenchmark {
    static final int SAMPLES = 360_000;

    private static final String STUDY = """
            design:
              runs: 10
              ambient_degC: 25
              profiles: [{current_A: 2, kind: %s}]
              until: {time: %d s}
            sensors: {period: 1 s, current_noise_A: 0.002, voltage_noise_V: 0.001, temperature_noise_K: 0.05}
            estimator: %s
            task: {window: 2 h}
            """;

    @Param({"constant", "random-walk, pulse: 1 min"})
    public String load = "";

    @Param({"none", "ukf"})
    public String estimator = "";

    private DatasetSpec spec;
    private RunPlan plan;

    @Setup
    public void design() {
        Node study = Yaml.parse(STUDY.formatted(load, SAMPLES, estimator), "study");
        spec = DatasetSpec.read(study, CellFile.read(Path.of("cell.yaml")), Node::path);
        plan = spec.plan(0);
    }

    @Benchmark
    public Object sample(Blackhole windows) {
        return spec.stream(plan, SAMPLES, windows::consume, block -> {});
    }
}
