package dev.fettle.search;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.words.TimeWords;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Link;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.result.figures.PolicyResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
  public static Candidate candidate(Evaluator evaluator, SearchSpace space) {
    Candidate today = Candidate.of(space.fromPolicy());
    for (Decision decision : space.decisions()) {
      Candidate before = today;
      List<Optional<Setting>> values =
          decision.paths().stream().map(path -> value(evaluator, before, decision, path)).toList();
      today =
          (decision.links().isEmpty()
                  ? values.get(0)
                  : together(decision, values, evaluator.study().times()))
              .map(before::with)
              .orElse(before);
    }
    return today;
  }

  /** Today's value at one of a decision's paths. */
  private static Optional<Setting> value(
      Evaluator evaluator, Candidate today, Decision decision, String path) {
    Object identity = evaluator.identity(today);
    List<Setting> options = decision.options();
    Setting written = evaluator.study().resolver().written(today.policy(), path);
    Location at = options.get(0).at();
    // The values that may be today's, the likeliest first.
    Stream<Setting> guesses =
        Stream.concat(
            Stream.of("never", "none").map(word -> new Setting(path, word, Double.NaN, at)),
            Stream.concat(options.stream().skip(decision.numbers()), options.stream().limit(1))
                .map(option -> new Setting(path, option.yaml(), option.number(), option.at())));
    return (written == null ? guesses : Stream.of(written))
        .filter(value -> isSame(evaluator, today.with(value), identity))
        .findFirst();
  }

  /** Today's values at a decision's paths as one setting, in which each path keeps its own. */
  private static Optional<Setting> together(
      Decision decision, List<Optional<Setting>> values, TimeWords times) {
    List<Setting> given = values.stream().flatMap(Optional::stream).toList();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    Setting first = given.get(0);
    if (values.stream().map(value -> value.map(Setting::plain)).distinct().count() == 1) {
      return Optional.of(
          new Setting(decision.path(), first.yaml(), first.number(), first.at(), links(given)));
    }
    String mixed =
        values.stream()
            .map(
                value ->
                    value.map(each -> times.value(each.plain(), decision.unit())).orElse(NOT_SET))
            .distinct()
            .collect(Collectors.joining("; ", Setting.MIXED, ""));
    return Optional.of(new Setting(decision.path(), mixed, Double.NaN, first.at(), links(given)));
  }

  private static List<Link> links(List<Setting> values) {
    return values.stream().map(own -> new Link(own.path(), own.at(), own)).toList();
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
    return result.withDecisions(decisions);
  }
}
