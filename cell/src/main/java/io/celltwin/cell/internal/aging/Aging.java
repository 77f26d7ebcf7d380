package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.OrderedKeys;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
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
    /** The floor of capacity SOH, whatever the law says, so that SOC stays defined. */
    public static final double LOWEST_SOH = 0.01;

    /** A law's name and own keys in a cell file, and how to read them. */
    private record LawFormat(
            String name, Class<? extends AgingLaw> type, List<String> keys, Function<Node, AgingLaw> read) {}

    private static final List<LawFormat> LAWS = List.of(
            new LawFormat("xu2018", Xu2018.class, List.of(), node -> new Xu2018()),
            new LawFormat("millner2010", Millner2010.class, Millner2010.KEYS, Millner2010::read),
            new LawFormat("schmalstieg2014", Schmalstieg2014.class, List.of(), node -> new Schmalstieg2014()),
            new LawFormat("naumann2020", Naumann2020.class, List.of(), node -> new Naumann2020()),
            new LawFormat("square-root", SquareRootFade.class, SquareRootFade.KEYS, SquareRootFade::read),
            new LawFormat("power-law", PowerLaw.class, PowerLaw.KEYS, PowerLaw::read));

    public static final List<String> LAW_NAMES =
            LAWS.stream().map(LawFormat::name).toList();

    private static final String GAIN_PER_LOSS = "resistance_gain_per_capacity_loss";
    private static final Range FACTOR = Range.of(0, 1e6);

    public static Aging of(AgingLaw law) {
        return new Aging(law, 1, 1, 0);
    }

    public Health health(DegradationState state) {
        double loss = state.capacityLoss();
        double gain = state.resistanceGain() + resistanceGainPerCapacityLoss * loss;
        return new Health(Math.max(LOWEST_SOH, 1 - rate * loss), 1 + rate * resistanceRate * gain);
    }

    public Aging scaled(double rateFactor, double resistanceRateFactor) {
        return new Aging(law, rate * rateFactor, resistanceRate * resistanceRateFactor, resistanceGainPerCapacityLoss);
    }

    public static Aging read(Node node) {
        LawFormat format = LAWS.get(LAW_NAMES.indexOf(node.get("law").choice(LAW_NAMES)));
        List<String> keys = new ArrayList<>(List.of("law", "rate", "resistance_rate", GAIN_PER_LOSS));
        keys.addAll(format.keys());
        return new Aging(
                format.read().apply(node.allow(keys)),
                node.number("rate", FACTOR, 1),
                node.number("resistance_rate", FACTOR, 1),
                node.number(GAIN_PER_LOSS, FACTOR, 0));
    }

    public String lawName() {
        return LAW_NAMES.get(LAWS.stream().map(LawFormat::type).toList().indexOf(law.getClass()));
    }

    public Map<String, Object> plain() {
        OrderedKeys keys = new OrderedKeys().put("law", lawName());
        law.plain().forEach(keys::put);
        return keys.putUnless("rate", rate, 1.0)
                .putUnless("resistance_rate", resistanceRate, 1.0)
                .putUnless(GAIN_PER_LOSS, resistanceGainPerCapacityLoss, 0.0)
                .map();
    }
}
