package io.celltwin.simulator.internal.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.profiles.internal.Step;
import io.celltwin.profiles.internal.Stop;
import io.celltwin.simulator.internal.engine.StepEnd;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Why each step ended: the first ones in full, and a tally of all, so that a long life takes no more memory. */
final class StepLog {
    private static final int MAX_LISTED = 10_000;
    private static final int MAX_PRINTED = 30;

    private record Ending(String step, String reason) {}

    private final Progress progress;
    private final List<StepEnd> listed = new ArrayList<>();
    private final Map<Ending, Long> tally = new LinkedHashMap<>();
    private long count;

    StepLog(Progress progress) {
        this.progress = progress;
    }

    void add(StepEnd end) {
        if (count++ < MAX_LISTED) {
            listed.add(end);
        }
        if (tally.merge(new Ending(end.step().text(), end.reason()), 1L, Long::sum) == 1) {
            warnOfSurprise(end);
        }
    }

    long count() {
        return count;
    }

    /** A step that only heads for an SOC is content to be there already, or to meet a limit on the way. */
    private void warnOfSurprise(StepEnd end) {
        Step step = end.step();
        String name = "Step " + count + ", '" + step.text() + "', ";
        boolean headsForSoc = step.durationS() == Step.ENDLESS
                && step.stops().stream().anyMatch(stop -> stop.quantity() == Stop.Quantity.SOC);
        boolean hasOwnEnd = step.durationS() < Step.ENDLESS || !step.stops().isEmpty();
        if (end.endS() == end.startS() && !headsForSoc) {
            progress.warn(name + "ended as soon as it began: " + end.reason() + ".");
        } else if (end.cause() == StepEnd.Cause.LIMIT && hasOwnEnd && !headsForSoc) {
            progress.warn(name + "ended early, after " + Durations.text(end.endS() - end.startS()) + ": " + end.reason()
                    + ".");
        }
        if (end.pausedS() > 0) {
            progress.warn(name + "drew no current for " + Durations.text(end.pausedS())
                    + " in which its load would have passed a limit of the cell.");
        }
    }

    void addTo(ObjectNode json) {
        json.put("step_count", count);
        ArrayNode endings = json.putArray("endings");
        tally.forEach((ending, times) -> endings.addObject()
                .put("step", ending.step())
                .put("ended_by", ending.reason())
                .put("count", times));
        ArrayNode steps = json.putArray("steps");
        for (StepEnd end : listed) {
            steps.addObject()
                    .put("step", end.step().text())
                    .put("ended_by", end.reason())
                    .put("start_s", Findings.tidy(end.startS()))
                    .put("duration_s", Findings.tidy(end.endS() - end.startS()))
                    .put("charge_Ah", Findings.tidy(end.chargeAh()))
                    .put("soc", Findings.tidy(end.soc()))
                    .put("voltage_V", Findings.tidy(end.voltageV()));
        }
    }

    String text() {
        int width = tally.keySet().stream()
                .mapToInt(ending -> ending.step().length())
                .reduce("Step".length(), Math::max);
        String name = "%-" + width + "s";
        StringBuilder text = new StringBuilder();
        if (count > MAX_PRINTED) {
            text.append(Numbers.format(name + "  %8s  %s\n", "Step", "Times", "Ended by"));
            tally.forEach((ending, times) ->
                    text.append(Numbers.format(name + "  %8d  %s\n", ending.step(), times, ending.reason())));
            return text.toString();
        }
        text.append(
                Numbers.format(name + "  %10s  %9s  %6s  %6s  %s\n", "Step", "Lasted", "Ah", "SOC", "V", "Ended by"));
        for (StepEnd end : listed) {
            text.append(Numbers.format(
                    name + "  %10s  %9s  %6.4f  %6.4f  %s\n",
                    end.step().text(),
                    Durations.text(end.endS() - end.startS()),
                    Numbers.text(Findings.tidy(end.chargeAh()), 4),
                    end.soc(),
                    end.voltageV(),
                    end.reason()));
        }
        return text.toString();
    }
}
