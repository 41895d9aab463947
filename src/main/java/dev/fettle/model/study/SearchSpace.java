package dev.fettle.model.study;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search may vary.
 *
 * @param limits upper limits, by the name of the figure
 * @param start for each decision, the option nearest to what {@code fromPolicy} has now
 * @param allowFor null if only the study as written counts
 */
public record SearchSpace(
    String fromPolicy,
    List<Decision> decisions,
    Map<String, Double> limits,
    List<Integer> start,
    @Nullable AllowFor allowFor,
    Periods periods) {

  /** Every combination of some decisions, with no limits and no cases. */
  public static SearchSpace of(String policy, List<Decision> decisions) {
    return new SearchSpace(policy, decisions, Map.of(), List.of(), null, Periods.NONE);
  }

  /** The cases that it allows for, with the study as written first. */
  public List<StudyCase> cases() {
    return allowFor == null ? List.of(StudyCase.AS_WRITTEN) : allowFor.cases();
  }

  /** The number of combinations. */
  public double size() {
    return decisions.stream().mapToDouble(d -> d.options().size()).reduce(1, (a, b) -> a * b);
  }

  /** The candidate that takes option {@code choices[i]} of each decision. */
  public Candidate candidate(List<Integer> choices) {
    return new Candidate(
        fromPolicy,
        IntStream.range(0, choices.size())
            .mapToObj(i -> decisions.get(i).options().get(choices.get(i)))
            .toList());
  }

  /** Every combination of choices, with the last decision changing fastest. */
  public Stream<List<Integer>> combinations() {
    return LongStream.range(0, (long) size())
        .mapToObj(
            number -> {
              Integer[] choices = new Integer[decisions.size()];
              long rest = number;
              for (int d = choices.length - 1; d >= 0; d--) {
                choices[d] = (int) (rest % decisions.get(d).options().size());
                rest /= decisions.get(d).options().size();
              }
              return List.of(choices);
            });
  }
}
