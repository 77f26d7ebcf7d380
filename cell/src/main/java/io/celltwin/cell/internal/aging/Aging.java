package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A cell's aging: a law, and the factors that suit it to this cell.
 *
 * @param rate multiplies the loss of capacity and the gain of resistance
 * @param resistanceRate multiplies the gain of resistance once more
 * @param resistanceGainPerCapacityLoss adds to the law's own gain, which for some laws is none
 */
public record Aging(AgingLaw law, double rate, double resistanceRate, double resistanceGainPerCapacityLoss) {
    /** A cell keeps this much capacity whatever its law says, so that SOC stays defined. */
    public static final double LOWEST_SOH = 0.01;

    private record Reader(String name, List<String> keys, Function<Node, AgingLaw> read) {}

    private static final List<Reader> LAWS = List.of(
            new Reader(Xu2018.NAME, List.of(), node -> new Xu2018()),
            new Reader(Millner2010.NAME, Millner2010.KEYS, Millner2010::read),
            new Reader(Schmalstieg2014.NAME, List.of(), node -> new Schmalstieg2014()),
            new Reader(Naumann2020.NAME, List.of(), node -> new Naumann2020()),
            new Reader(SquareRootFade.NAME, SquareRootFade.KEYS, SquareRootFade::read),
            new Reader(PowerLaw.NAME, PowerLaw.KEYS, PowerLaw::read));

    private static final String GAIN_PER_LOSS = "resistance_gain_per_capacity_loss";
    private static final Range FACTOR = Range.of(0, 1e6);

    public static Aging of(AgingLaw law) {
        return new Aging(law, 1, 1, 0);
    }

    public Health health(DegradationState damage) {
        double loss = damage.capacityLoss();
        double gain = damage.resistanceGain() + resistanceGainPerCapacityLoss * loss;
        return new Health(Math.max(LOWEST_SOH, 1 - rate * loss), 1 + rate * resistanceRate * gain);
    }

    public Aging scaled(double rateFactor, double resistanceRateFactor) {
        return new Aging(law, rate * rateFactor, resistanceRate * resistanceRateFactor, resistanceGainPerCapacityLoss);
    }

    public static Aging read(Node node) {
        List<String> names = LAWS.stream().map(Reader::name).toList();
        Reader reader = LAWS.get(names.indexOf(node.get("law").choice(names)));
        List<String> keys = new ArrayList<>(List.of("law", "rate", "resistance_rate", GAIN_PER_LOSS));
        keys.addAll(reader.keys());
        return new Aging(
                reader.read().apply(node.allow(keys)),
                node.number("rate", FACTOR, 1),
                node.number("resistance_rate", FACTOR, 1),
                node.number(GAIN_PER_LOSS, FACTOR, 0));
    }

    public Map<String, Object> plain() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("law", law.name());
        map.putAll(law.plain());
        if (rate != 1) {
            map.put("rate", rate);
        }
        if (resistanceRate != 1) {
            map.put("resistance_rate", resistanceRate);
        }
        if (resistanceGainPerCapacityLoss != 0) {
            map.put(GAIN_PER_LOSS, resistanceGainPerCapacityLoss);
        }
        return map;
    }
}
