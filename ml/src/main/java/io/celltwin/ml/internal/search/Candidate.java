package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One model that the search tried, as far as the validation data knows it. Nothing here has seen the test data.
 *
 * @param name unique within the search, and safe as a file name
 * @param error the validation score that the search ranks by, of the integer model
 * @param operations for one prediction with its inputs, as the delta-SOH paper counts them
 * @param costs the estimated cost of its firmware for each way to export it, so that choosing another needs no new search
 */
public record Candidate(
        String name,
        String family,
        Map<String, Object> settings,
        List<String> inputs,
        Scores validation,
        double error,
        long operations,
        long bytes,
        Map<String, FirmwareCost> costs) {
    /** A setting as text, such as "16x16" for a list of widths; empty if its family has no such setting. */
    public String setting(String key) {
        Object value = settings.getOrDefault(key, "");
        if (value instanceof List<?> widths) {
            return widths.stream().map(Object::toString).collect(Collectors.joining("x"));
        }
        return value instanceof Double number ? Numbers.text(number) : value.toString();
    }

    /** The settings in which some of the others differ from this one, as "hidden 16x16, 8 features". */
    public String describeAmong(List<Candidate> others) {
        Stream<String> varied = settings.keySet().stream()
                .filter(key -> others.stream()
                        .anyMatch(other -> other.family.equals(family)
                                && !other.setting(key).equals(setting(key))))
                .map(key -> key + " " + setting(key));
        return Stream.concat(varied, Stream.of(Numbers.count(inputs.size(), "feature")))
                .collect(Collectors.joining(", "));
    }
}
