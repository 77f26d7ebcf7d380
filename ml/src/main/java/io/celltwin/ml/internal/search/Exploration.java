package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a search found.
 *
 * @param fingerprint of everything that it depends on
 * @param rankBy the metric behind each candidate's {@code error}
 * @param test the test scores of the candidates worth keeping, by name; the others never met the test data
 * @param baselines the test scores of each trivial baseline
 * @param validationBaselines their validation scores, which are comparable with the candidates' errors
 * @param compared the candidate that stands for each row of the {@link ComparisonSet}
 */
public record Exploration(
        String fingerprint,
        Metric rankBy,
        List<Candidate> candidates,
        Map<String, Scores> test,
        Map<String, Scores> baselines,
        Map<String, Scores> validationBaselines,
        List<Comparison> comparisons,
        Map<String, String> compared) {
    /** The candidates that have a model file, lowest error first. */
    public List<Candidate> kept() {
        return candidates.stream()
                .filter(candidate -> test.containsKey(candidate.name()))
                .sorted(Pareto.BY_ERROR)
                .toList();
    }

    public Scores testScores(Candidate candidate) {
        return test.getOrDefault(candidate.name(), Scores.NONE);
    }

    public List<Candidate> operationsFront() {
        return Pareto.front(candidates, Candidate::operations);
    }

    public List<Candidate> bytesFront() {
        return Pareto.front(candidates, Candidate::bytes);
    }

    /** The candidates on either front, lowest error first. */
    public List<Candidate> front() {
        return Stream.concat(operationsFront().stream(), bytesFront().stream())
                .distinct()
                .sorted(Pareto.BY_ERROR)
                .toList();
    }

    /** Each family's lowest error (-E), fewest operations (-T) and least memory (-M), as in Table I of Alamin et al. (2024). */
    public Map<String, Candidate> extremes() {
        Map<String, Candidate> extremes = new LinkedHashMap<>();
        for (String family :
                candidates.stream().map(Candidate::family).distinct().toList()) {
            List<Candidate> members = kept().stream()
                    .filter(candidate -> candidate.family().equals(family))
                    .toList();
            extremes.put(family + "-E", members.get(0));
            extremes.put(
                    family + "-T", Pareto.front(members, Candidate::operations).get(0));
            extremes.put(family + "-M", Pareto.front(members, Candidate::bytes).get(0));
        }
        return extremes;
    }
}
