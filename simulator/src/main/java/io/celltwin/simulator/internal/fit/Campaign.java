package io.celltwin.simulator.internal.fit;

import io.celltwin.simulator.internal.fit.aging.Condition;
import io.celltwin.simulator.internal.fit.circuit.Age;
import io.celltwin.simulator.internal.fit.circuit.FittedCircuit;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sorts logs into tests of a new cell and lives. Of a life, the circuit is fitted to a few cycles of every age. */
final class Campaign {
    private static final int SAMPLED_CYCLES = 12;

    private final List<Life> lives = new ArrayList<>();
    private final List<Age> ages = new ArrayList<>();

    /** For each life, the age at which each sampled check was put. */
    private final List<Map<Integer, Integer>> ageOfCheck = new ArrayList<>();

    Campaign(List<CellLog> logs) {
        List<Trace> whenNew = new ArrayList<>();
        for (CellLog log : logs) {
            Life.in(log).ifPresentOrElse(lives::add, () -> whenNew.addAll(log.records()));
        }
        if (lives.isEmpty() && logs.size() > 1) {
            // Some testers write a file for every cycle.
            Life.in(new CellLog(logs.get(0).name(), List.copyOf(whenNew), List.of(), List.of(), List.of()))
                    .ifPresent(life -> {
                        lives.add(life);
                        whenNew.clear();
                    });
        }
        if (!lives.isEmpty()) {
            whenNew.addAll(lives.get(0).cycle(0));
        }
        ages.add(new Age(1, whenNew));
        lives.forEach(this::sample);
    }

    private void sample(Life life) {
        double newAh = lives.get(0).checks().get(0).capacityAh();
        Map<Integer, Integer> placed = new HashMap<>();
        for (int check : life.sample(Math.max(3, SAMPLED_CYCLES / lives.size()))) {
            if (ageOfCheck.isEmpty() && check == 0) {
                placed.put(check, 0);
            } else {
                placed.put(check, ages.size());
                ages.add(new Age(life.checks().get(check).capacityAh() / newAh, life.cycle(check)));
            }
        }
        ageOfCheck.add(placed);
    }

    List<Age> ages() {
        return ages;
    }

    /** The lives as check-ups, with the resistances that the circuit's fit found. */
    List<Condition> conditions(FittedCircuit circuit) {
        List<Condition> conditions = new ArrayList<>();
        for (int index = 0; index < lives.size(); index++) {
            Map<Integer, Integer> placed = ageOfCheck.get(index);
            Map<Integer, Double> resistances = new HashMap<>();
            placed.forEach((check, age) ->
                    resistances.put(check, circuit.health().get(age).resistanceFactor()));
            double newAh = circuit.cell().capacityAh()
                    * ages.get(placed.getOrDefault(0, 0)).capacitySoh();
            conditions.add(lives.get(index).condition(newAh, resistances));
        }
        return conditions;
    }
}
