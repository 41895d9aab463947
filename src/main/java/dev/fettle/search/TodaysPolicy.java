package dev.fettle.search;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.InputException;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.PolicyResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The policy that a search starts from, put in terms of the search's decisions. */
public final class TodaysPolicy {
  /** Stands for the value of a decision that today's policy leaves out. */
  public static final String NOT_SET = "not set";

  private TodaysPolicy() {}

  /**
   * Today's policy with its own value for each decision, whether or not the search offers that. It
   * has no setting for a decision that it leaves out and that no value stands for.
   */
  static Candidate candidate(Evaluator evaluator, SearchSpace space) {
    Candidate today = Candidate.of(space.fromPolicy());
    Object identity = evaluator.identity(today);
    for (Decision decision : space.decisions()) {
      Candidate before = today;
      today =
          values(evaluator, space, decision)
              .map(before::with)
              .filter(candidate -> isSame(evaluator, candidate, identity))
              .findFirst()
              .orElse(before);
    }
    return today;
  }

  /** The values that may be today's, the likeliest first. */
  private static Stream<Setting> values(Evaluator evaluator, SearchSpace space, Decision decision) {
    List<Setting> options = decision.options();
    Setting written = evaluator.study().resolver().written(space.fromPolicy(), decision.path());
    if (written != null) {
      return Stream.of(written);
    }
    return Stream.concat(
        Stream.of("never", "none")
            .map(word -> new Setting(decision.path(), word, Double.NaN, options.get(0).at())),
        Stream.concat(options.stream().skip(decision.numbers()), options.stream().limit(1)));
  }

  private static boolean isSame(Evaluator evaluator, Candidate candidate, Object identity) {
    try {
      return evaluator.identity(candidate).equals(identity);
    } catch (InputException impossible) {
      // The value was only a guess at what the study leaves out.
      return false;
    }
  }

  /** A result of today's policy, with an entry for every decision as the search's others have. */
  static PolicyResult described(PolicyResult result, Candidate today, SearchSpace space) {
    Map<String, Object> decisions = new LinkedHashMap<>();
    space.decisions().forEach(decision -> decisions.put(decision.path(), NOT_SET));
    decisions.putAll(today.decisions());
    return PolicyResult.of(
        result.name(),
        decisions,
        result.description(),
        result::figure,
        result.plannedJobs(),
        result.details(),
        result.batches());
  }
}
