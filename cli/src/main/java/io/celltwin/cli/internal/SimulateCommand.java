package io.celltwin.cli.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.DurationLimits;
import io.celltwin.profiles.internal.LoadFiles;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Profiles;
import io.celltwin.profiles.internal.Script;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.simulator.internal.job.Findings;
import io.celltwin.simulator.internal.job.ReplayJob;
import io.celltwin.simulator.internal.job.SimulateJob;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Run a cell through steps or a profile, or replay a measured file's current.",
        footer = {
            "%nExample:",
            "  celltwin simulate --cell reference-27ah --step \"Discharge at 1C until 3.3 V\" --out run.csv",
            "  celltwin simulate --cell reference-27ah --profile \"{kind: cc-cv}\" --until-soh 0.8",
            "  celltwin simulate --cell cell.yaml --replay drive.csv --period 1"
        })
final class SimulateCommand extends Action {
    @Mixin
    private TwinOptions twin;

    @Option(
            names = "--step",
            order = 1,
            arity = "1..*",
            paramLabel = "TEXT",
            description = "A sentence such as \"Charge at C/2 for 3 h or until 4.2 V\". May be repeated.")
    private List<String> steps = new ArrayList<>();

    @Option(
            names = "--profile",
            order = 2,
            paramLabel = "YAML",
            description = "A profile as a study has them: a YAML file, or written out as \"{kind: hppc}\".")
    private @Nullable String profile;

    @Option(names = "--replay", order = 3, paramLabel = "FILE", description = "A measured file, to be run open loop.")
    private @Nullable Path replay;

    @Option(
            names = "--repeat",
            order = 10,
            paramLabel = "N",
            description = "Play the steps or the profile N times (default: once, or until --for or --until-soh).")
    private @Nullable Long repeat;

    @Option(
            names = "--for",
            order = 11,
            paramLabel = "TIME",
            description = "End after this time, such as \"10 years\".")
    private @Nullable String time;

    @Option(names = "--until-soh", order = 12, paramLabel = "FRACTION", description = "End at this capacity SOH.")
    private @Nullable Double endSoh;

    @Option(names = "--soh", order = 21, paramLabel = "FRACTION", description = "The SOH at the start (default: 1).")
    private double soh = 1;

    @Option(
            names = "--ambient",
            order = 22,
            paramLabel = "DEGC",
            description = "A temperature, \"{mean_degC: 12, daily_K: 5, yearly_K: 9}\" or \"{file: weather.csv}\""
                    + " (default: the replayed file's, or else 25).")
    private @Nullable String ambient;

    @Option(names = "--no-aging", order = 23, description = "Hold the health at which the cell starts.")
    private boolean noAging;

    @Option(names = "--seed", order = 24, paramLabel = "N", description = "For random loads (default: 1).")
    private long seed = 1;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Workers workers) {
        if (Stream.of(!steps.isEmpty(), profile != null, replay != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new InputException("simulate", "it takes one load", "Give one of --step, --profile and --replay.");
        }
        Until.SOH.check(soh, "--soh");
        Findings findings = replay == null ? simulate(workers.progress()) : replay(replay, workers.progress());
        return new Answer(findings.json(), findings.text());
    }

    private Findings simulate(Progress progress) {
        List<Path> inputs = new ArrayList<>();
        Profile load;
        double periodS;
        LoadFiles files = new LoadFiles(Node::path, reading.options(progress));
        if (profile == null) {
            Script script = Script.parse(steps, "--step");
            load = script.profile();
            periodS = script.periodS(twin.periodS(), progress);
        } else {
            boolean isWrittenOut = profile.matches("(?s)\\s*[{\\[].*");
            Node node = isWrittenOut ? Yaml.parse(profile, "--profile") : Yaml.read(Path.of(profile));
            inputs.addAll(isWrittenOut ? List.of() : List.of(Path.of(profile)));
            inputs.addAll(Outputs.namedIn(node, Node::path));
            load = isLife() ? Profiles.read(node, files) : Profiles.once(node, files);
            files.warnings().forEach(progress::warn);
            periodS = twin.periodS().orElse(Script.DEFAULT_PERIOD_S);
        }
        if (!files.hasLoads()) {
            reading.refuseFor("a load without a profile of the kind 'file'");
        }
        if (ambient != null) {
            inputs.addAll(Outputs.namedIn(Yaml.parse(ambient, "--ambient"), Node::path));
        }
        Ambient around =
                ambient == null ? Ambient.constant(Cell.ROOM_DEGC) : Ambient.read(Yaml.parse(ambient, "--ambient"));
        RunConditions conditions = new RunConditions(twin.soc().orElse(1), soh, around, periodS, seed, !noAging);
        return new SimulateJob(twin.cell(), load, conditions, until())
                .run(twin.out(inputs, ReadOptions.DEFAULT), progress);
    }

    private boolean isLife() {
        return time != null || endSoh != null;
    }

    private Until until() {
        if (repeat != null) {
            Range.of(1, 1e9).check(repeat.doubleValue(), "--repeat");
        }
        return new Until(
                time == null ? Double.POSITIVE_INFINITY : DurationLimits.seconds(time, "--for"),
                endSoh == null ? 0 : Until.SOH.check(endSoh, "--until-soh"),
                repeat != null ? repeat : isLife() ? Until.NO_PASS_LIMIT : 1);
    }

    private Findings replay(Path file, Progress progress) {
        if (repeat != null || isLife()) {
            throw new InputException(
                    "--replay",
                    "it plays a file once, without --repeat, --for or --until-soh",
                    "To loop a file, give --profile \"{kind: file, file: FILE}\".");
        }
        ReplayJob job = new ReplayJob(twin.cell(), twin.settings(ambient), soh, !noAging);
        Path out = twin.out(List.of(file), reading.options(progress));
        return job.run(reading.readLoad(file, progress), out, progress);
    }
}
