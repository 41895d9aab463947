package dev.fettle.search;

import dev.fettle.analysis.Advisor;
import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.ParetoFronts;
import dev.fettle.analysis.Precision;
import dev.fettle.analysis.Sweeper;
import dev.fettle.analysis.Workability;
import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.model.Candidate;
import dev.fettle.model.SearchSpace;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a study's space, and evaluates the finalists again on histories that it has not seen.
 */
public final class Optimiser {
  /** How policies are proposed. Random search exists to measure the genetic search against. */
  public enum Strategy {
    GENETIC,
    EXHAUSTIVE,
    RANDOM
  }

  /**
   * A search's result, the candidates behind its chosen policy and its front, and what confirmed
   * them.
   *
   * @param undecided the cheapest finalist whose means meet the limits, though that is not shown
   */
  public record Found(
      Optimisation optimisation,
      Candidate chosen,
      List<Candidate> front,
      @Nullable PolicyResult undecided,
      Evaluator judge) {
    /** The same with its recommendation tested, unless the search was interrupted. */
    public Found advised() {
      Optimisation plain = optimisation;
      if (plain.search().partial()) {
        return this;
      }
      Advice advice =
          new Advisor(judge, Objects.requireNonNull(judge.study().search()), chosen)
              .advise(plain, undecided);
      List<Difference> gains =
          Stream.concat(
                  plain.gains().stream(),
                  Stream.ofNullable(advice.runToFailure())
                      .map(none -> Difference.of(plain.chosen(), none, true)))
              .toList();
      return new Found(
          new Optimisation(
              plain.policies(),
              plain.recommended(),
              plain.closest(),
              plain.baselines(),
              gains,
              advice,
              plain.search()),
          chosen,
          front,
          undecided,
          judge);
    }
  }

  private static final ParetoFronts<PolicyResult> FRONTS =
      new ParetoFronts<>(p -> p.maintenanceCost().mean(), p -> p.unavailability().mean());
  private static final int MOST_ON_FRONT = 40;
  private static final int MOST_LEADERS = 10;
  private static final int BATCH = 64;

  /** A space this small is not worth evolving. */
  private static final int SMALL = 300;

  private final Evaluator evaluator;
  private final SearchSpace space;
  private final Strategy strategy;
  private final SearchArchive archive;
  private final Race race;
  private final Monitor monitor;

  public Optimiser(Evaluator evaluator, Strategy strategy, SearchBudget budget) {
    this.evaluator = evaluator;
    this.strategy = strategy;
    Study study = evaluator.study();
    if (study.search() == null) {
      throw new InputException(
          study.at(),
          "the study has no \"search\", so there is nothing to optimise. Add one, such as search:"
              + " {vary: {pump.inspect_every: {from: 500 h, to: 20000 h}}}.");
    }
    space = study.search();
    if (strategy == Strategy.EXHAUSTIVE && space.size() > SearchBudget.MOST_EVALUATIONS) {
      throw new InputException(
          study.at(),
          "the search has "
              + Numbers.significant(space.size(), 3)
              + " combinations, and --method exhaustive takes up to "
              + Numbers.readable(SearchBudget.MOST_EVALUATIONS)
              + ". Use larger steps, or the genetic method.");
    }
    monitor = evaluator.monitor();
    archive = new SearchArchive(evaluator.forSearching(), space, levels(), budget);
    race = new Race(archive);
  }

  /** A thirty-second of the histories for a first look, then four times as many at each level. */
  private int[] levels() {
    int all = evaluator.histories();
    IntStream.Builder levels = IntStream.builder();
    for (long count = Math.max(100, all / 3200 * 100);
        strategy != Strategy.EXHAUSTIVE && 3 * count <= all;
        count *= 4) {
      levels.add(Evaluator.evenShare((int) count, evaluator.study()));
    }
    return levels.add(all).build().distinct().toArray();
  }

  public Found run() {
    return run(Precision.AS_GIVEN);
  }

  /** Searches, and confirms the finalists to a precision. */
  public Found run(Precision precision) {
    String stopped;
    try {
      stopped = explore();
    } catch (SearchArchive.Spent spent) {
      stopped = String.valueOf(spent.getMessage());
    }
    List<Score> scores = race.distinct(race.upTo(archive.levels() - 1, monitor));
    boolean partial = monitor.interrupted();
    Set<Trial> finalists = new LinkedHashSet<>();
    SearchArchive.FRONTS
        .thin(SearchArchive.FRONTS.front(scores), MOST_ON_FRONT)
        .forEach(score -> finalists.add(score.trial()));
    race.leaders(scores, MOST_LEADERS).forEach(score -> finalists.add(score.trial()));
    List<Candidate> candidates =
        finalists.stream().map(trial -> space.candidate(plainest(trial.choices))).toList();
    Evaluator judge =
        partial
            ? evaluator.atMost(Math.max(200, Math.min(2000, evaluator.histories() / 10)))
            : precision.reach(
                evaluator,
                Stream.concat(
                        candidates.stream(),
                        evaluator.study().policies().stream().map(Candidate::of))
                    .toList());
    return judge(judge, candidates, partial ? "interrupted" : stopped);
  }

  /** These choices, with each one that has no effect back at the study's own value. */
  private List<Integer> plainest(List<Integer> choices) {
    Object identity = evaluator.identity(space.candidate(choices));
    List<Integer> plain = new ArrayList<>(choices);
    for (int d = 0; d < plain.size(); d++) {
      int own = plain.set(d, space.start().get(d));
      if (own != plain.get(d) && !evaluator.identity(space.candidate(plain)).equals(identity)) {
        plain.set(d, own);
      }
    }
    return plain;
  }

  private String explore() {
    if (strategy == Strategy.RANDOM) {
      SplittableRandom random = new SplittableRandom(evaluator.seed());
      for (int round = 0; round < SearchBudget.MOST_EVALUATIONS / BATCH; round++) {
        archive.screen(
            Stream.generate(
                    () ->
                        space.decisions().stream()
                            .map(d -> random.nextInt(d.options().size()))
                            .toList())
                .limit(BATCH)
                .toList());
      }
      return "evaluations";
    }
    Refinement refinement = new Refinement(archive, race, monitor);
    if (strategy == Strategy.EXHAUSTIVE || space.size() <= SMALL) {
      screenAll(archive, space.combinations().toList(), "Searching", monitor);
      refinement.polish();
      return "exhausted";
    }
    new Evolution(archive, monitor).run(evaluator.seed());
    refinement.run();
    refinement.polish();
    return "converged";
  }

  /** Screens in small batches, so that a time limit or an interruption is noticed soon. */
  static void screenAll(
      SearchArchive archive, List<List<Integer>> all, String stage, Monitor monitor) {
    for (int start = 0; start < all.size(); start += BATCH) {
      int end = Math.min(all.size(), start + BATCH);
      archive.screen(all.subList(start, end));
      monitor.progress(stage, end, all.size());
    }
  }

  /** Confirms the search's finalists, and chooses among them and today's policy. */
  private Found judge(Evaluator judge, List<Candidate> searched, String stopped) {
    Study study = evaluator.study();
    Object today = evaluator.identity(Candidate.of(space.fromPolicy()));
    List<Candidate> others =
        searched.stream().filter(each -> !evaluator.identity(each).equals(today)).toList();
    List<PolicyResult> results = confirm(judge, others);
    List<PolicyResult> baselines = List.copyOf(results.subList(others.size(), results.size()));

    // Today's policy comes first, so that it wins every tie.
    Candidate own = TodaysPolicy.candidate(evaluator, space);
    PolicyResult ownResult =
        TodaysPolicy.described(
                baselines.get(study.policies().indexOf(space.fromPolicy())), own, space)
            .named("0");
    Workability workability = new Workability(Objects.requireNonNull(ownResult.plannedJobs()));
    List<Candidate> finalists = Stream.concat(Stream.of(own), others.stream()).toList();
    List<PolicyResult> judged =
        Stream.concat(
                Stream.of(ownResult),
                results.stream()
                    .limit(others.size())
                    .filter(
                        result -> workability.allows(Objects.requireNonNull(result.plannedJobs()))))
            .toList();
    Function<PolicyResult, Candidate> candidateOf =
        result -> finalists.get(Integer.parseInt(result.name()));

    Setup.Prices prices = study.nominal(Candidate.of(space.fromPolicy())).prices();
    List<PolicyResult> front = FRONTS.front(judged);
    List<PolicyResult> allowed = judged.stream().filter(archive.limits::areMetBy).toList();
    boolean byKnee =
        prices.downtime() == 0 && prices.outage() == 0 && FRONTS.front(allowed).size() > 1;
    PolicyResult pick =
        byKnee
            ? FRONTS.knee(FRONTS.front(allowed))
            : Stream.concat(front.stream(), judged.stream())
                .min(archive.limits.ranking())
                .orElseThrow();

    List<PolicyResult> named =
        IntStream.range(0, front.size())
            .mapToObj(i -> front.get(i).named("front-" + (i + 1)))
            .toList();
    int place = front.stream().map(PolicyResult::name).toList().indexOf(pick.name());
    PolicyResult chosen =
        place >= 0 ? named.get(place) : pick.named(allowed.isEmpty() ? "closest" : "recommended");
    Optimisation.Method method =
        new Optimisation.Method(
            strategy.name().toLowerCase(Locale.ROOT),
            space.fromPolicy(),
            Sweeper.varied(space.decisions()),
            space.limits(),
            byKnee ? "knee" : "least_total_cost",
            pick.name().equals(ownResult.name()),
            space.size(),
            archive.evaluations(),
            stopped,
            stopped.equals("interrupted"),
            archive.convergence());
    List<Difference> gains =
        baselines.stream().map(baseline -> Difference.of(chosen, baseline, true)).toList();
    return new Found(
        new Optimisation(
            named,
            allowed.isEmpty() ? null : chosen,
            allowed.isEmpty() ? chosen : null,
            baselines,
            gains,
            null,
            method),
        candidateOf.apply(pick),
        front.stream().map(candidateOf).toList(),
        cheapestUndecided(judged),
        judge);
  }

  /** The results of the finalists, under their numbers, and then of the study's own policies. */
  private static List<PolicyResult> confirm(Evaluator judge, List<Candidate> others) {
    Study study = judge.study();
    return judge.results(
        "Confirming",
        Stream.concat(
                IntStream.rangeClosed(1, others.size()).mapToObj(String::valueOf),
                study.policies().stream())
            .toList(),
        Stream.concat(others.stream(), study.policies().stream().map(Candidate::of)).toList());
  }

  private @Nullable PolicyResult cheapestUndecided(List<PolicyResult> judged) {
    Limits limits = archive.limits;
    return judged.stream()
        .filter(result -> !limits.areMetBy(result))
        .filter(result -> limits.excess(limit -> result.figure(limit.figure()).mean()) == 0)
        .min(Comparator.comparingDouble(result -> result.totalCost().mean()))
        .orElse(null);
  }
}
