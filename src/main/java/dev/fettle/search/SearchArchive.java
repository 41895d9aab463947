package dev.fettle.search;

import dev.fettle.analysis.Eligibility;
import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.ParetoFronts;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Optimisation;
import dev.fettle.simulation.Experiment;
import dev.fettle.simulation.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every policy that a search has tried. None is simulated twice: a policy that earns more histories
 * continues where it stopped.
 *
 * <p>The budget only ever cuts the search short and never steers it, so that a search stopped by
 * time can be repeated with its number of evaluations.
 */
final class SearchArchive {
  static final ParetoFronts<Score> FRONTS =
      new ParetoFronts<>(s -> s.mean(Figure.MAINTENANCE_COST), s -> s.mean(Figure.UNAVAILABILITY));

  /** Ends the search's exploring, wherever that is. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent(String reason) {
      super(reason, null, false, false);
    }
  }

  /** The state of the search after so many policies. */
  private record Milestone(int evaluations, List<Score> front, double leastTotalCost) {}

  final SearchSpace space;
  final Limits limits;

  private final Evaluator evaluator;
  private final int[] levels;
  private final SearchBudget budget;
  private final long began = System.nanoTime();
  private final Map<List<Integer>, Trial> byChoices = new HashMap<>();
  private final Map<Object, Trial> byIdentity = new HashMap<>();
  private final List<Trial> trials = new ArrayList<>();
  private final List<Milestone> milestones = new ArrayList<>();
  private List<Score> front = List.of();
  private @Nullable Score best;
  private @Nullable Eligibility eligibility;

  /** The archive of the study as written, if this is that of another case. */
  private final @Nullable SearchArchive main;

  /** {@code levels} are the rising numbers of histories that a policy can earn. */
  SearchArchive(Evaluator evaluator, SearchSpace space, int[] levels, SearchBudget budget) {
    this(evaluator, space, levels, budget, null);
  }

  private SearchArchive(
      Evaluator evaluator,
      SearchSpace space,
      int[] levels,
      SearchBudget budget,
      @Nullable SearchArchive main) {
    this.main = main;
    this.evaluator = evaluator;
    this.space = space;
    this.levels = levels;
    this.budget = budget;
    limits = main == null ? Limits.of(space) : new Limits(List.of());
  }

  /**
   * An archive for another case, which looks for the least total cost there. Every policy that it
   * tries is tried as written too, so one budget and one front serve all the cases.
   */
  SearchArchive in(StudyCase other) {
    return new SearchArchive(evaluator.in(other), space, levels, budget, this);
  }

  StudyCase studyCase() {
    return evaluator.studyCase();
  }

  /** Whether it looks for the trade-off between cost and unavailability as well. */
  boolean keepsFront() {
    return main == null;
  }

  /** A policy's score at a level; null if it has not come so far. */
  @Nullable Score score(List<Integer> choices, int level) {
    Trial trial = byChoices.get(choices);
    return trial == null || trial.scores.size() <= level ? null : trial.scores.get(level);
  }

  /** Brings policies that have been tried as written up to a level. */
  List<Trial> bringTo(List<List<Integer>> policies, int level) {
    List<Trial> wanted = screen(policies).stream().map(Score::trial).distinct().toList();
    for (int next = 1; next <= level; next++) {
      extend(wanted, next, "Comparing the best");
    }
    return wanted;
  }

  int levels() {
    return levels.length;
  }

  int evaluations() {
    return trials.size();
  }

  boolean hasSeen(List<Integer> choices) {
    return byChoices.containsKey(choices);
  }

  /** The first-level score of each of these choices, simulating those that are new. */
  List<Score> screen(List<List<Integer>> batch) {
    if (main != null) {
      main.screen(batch);
    }
    List<Trial> fresh = new ArrayList<>();
    String spent = "";
    for (List<Integer> choices : batch) {
      if (hasSeen(choices)) {
        continue;
      }
      Object identity = evaluator.identity(space.candidate(choices));
      Trial trial = byIdentity.get(identity);
      if (trial == null) {
        spent = main == null ? whySpent(fresh.size()) : "";
        if (!spent.isEmpty()) {
          break;
        }
        trial = new Trial(choices);
        byIdentity.put(identity, trial);
        fresh.add(trial);
      } else if (changes(choices) < changes(trial.choices)) {
        trial.choices = choices;
      }
      byChoices.put(choices, trial);
    }
    extend(fresh, 0, "");
    note(fresh);
    if (!spent.isEmpty()) {
      throw new Spent(spent);
    }
    return batch.stream()
        .map(choices -> Objects.requireNonNull(byChoices.get(choices)).scores.get(0))
        .toList();
  }

  private String whySpent(int pending) {
    if (trials.size() + pending >= budget.evaluations()) {
      return "evaluations";
    }
    if (pending > 0 || trials.isEmpty()) {
      return "";
    }
    return evaluator.monitor().interrupted()
        ? "interrupted"
        : (System.nanoTime() - began) / 1e9 > budget.seconds() ? "time" : "";
  }

  /** In how many decisions these choices differ from the study's own policy. */
  long changes(List<Integer> choices) {
    return IntStream.range(0, choices.size())
        .filter(d -> !choices.get(d).equals(space.start().get(d)))
        .count();
  }

  /** Brings trials that have the level below up to this one. */
  void extend(List<Trial> wanted, int level, String stage) {
    List<Trial> lacking = wanted.stream().filter(trial -> trial.scores.size() == level).toList();
    Evaluator atLevel = evaluator.withHistories(levels[level]);
    int done = level == 0 ? 0 : levels[level - 1];
    atLevel.run(
        stage,
        lacking.stream()
            .map(trial -> atLevel.experiment(space.candidate(trial.choices), false).after(done))
            .toList(),
        (i, sample) -> {
          Trial trial = lacking.get(i);
          trial.eligible &= isEligible(trial, sample);
          trial.scores.add(
              Score.of(
                  trial,
                  level == 0 ? null : trial.scores.get(level - 1),
                  sample,
                  levels.length > 1,
                  limits,
                  levels[levels.length - 1]));
        });
  }

  private boolean isEligible(Trial trial, Sample sample) {
    Estimated.Trend trend = sample.trend(Figure.TOTAL_COST);
    if (trend == Estimated.Trend.GROWING || trend == Estimated.Trend.RISING) {
      return false;
    }
    if (main != null) {
      return Objects.requireNonNull(main.byChoices.get(trial.choices)).eligible;
    }
    if (eligibility == null) {
      Evaluator first = evaluator.withHistories(levels[0]);
      Experiment today = first.experiment(Candidate.of(space.fromPolicy()), false);
      eligibility = new Eligibility(first.samples("", List.of(today)).get(0).plannedJobs());
    }
    return eligibility.allows(sample.plannedJobs());
  }

  /** Those that may be recommended or, so that the search can go on if there are none, all. */
  private static List<Score> eligible(List<Score> scores) {
    List<Score> eligible = scores.stream().filter(score -> score.trial().eligible).toList();
    return eligible.isEmpty() ? scores : eligible;
  }

  private void note(List<Trial> fresh) {
    if (fresh.isEmpty()) {
      return;
    }
    trials.addAll(fresh);
    List<Score> scores = fresh.stream().map(trial -> trial.scores.get(0)).toList();
    front = FRONTS.front(eligible(Stream.concat(front.stream(), scores.stream()).toList()));
    Score leader =
        eligible(Stream.concat(Stream.ofNullable(best), scores.stream()).toList()).stream()
            .min(ranking())
            .orElseThrow();
    best = leader;
    milestones.add(new Milestone(trials.size(), front, leader.mean(Figure.TOTAL_COST)));
    if (main != null) {
      return;
    }
    evaluator
        .monitor()
        .front(
            front.stream()
                .map(
                    s ->
                        new double[] {
                          s.mean(Figure.MAINTENANCE_COST), s.mean(Figure.UNAVAILABILITY)
                        })
                .toList());
  }

  Comparator<Score> ranking() {
    return ranking(0);
  }

  /** Best first, if a bound must stay clear of its limit by so many standard errors. */
  Comparator<Score> ranking(double margin) {
    return limits.ranking(score -> score::expected, score -> score.mean(Figure.TOTAL_COST), margin);
  }

  /** Best first, if every limit that is not shown to be missed is met. */
  Comparator<Score> hopefulRanking() {
    return Comparator.<Score>comparingDouble(
            score -> limits.excess(limit -> score.estimate(limit.figure()).lowerBound()))
        .thenComparingDouble(score -> score.mean(Figure.TOTAL_COST));
  }

  /** The scores of the eligible trials that have reached a level, in the order of trying. */
  List<Score> scores(int level) {
    return eligible(
        trials.stream()
            .filter(trial -> trial.scores.size() > level)
            .map(trial -> trial.scores.get(level))
            .toList());
  }

  /**
   * Whether the front or the best total cost is better by this share than after so many policies.
   */
  boolean hasImproved(int sinceEvaluations, double share) {
    Milestone then =
        milestones.stream()
            .filter(m -> m.evaluations <= sinceEvaluations)
            .reduce((a, b) -> b)
            .orElse(null);
    Milestone now = milestones.get(milestones.size() - 1);
    return then == null
        || Math.abs(now.leastTotalCost - then.leastTotalCost) > share * then.leastTotalCost
        || (keepsFront() && volume(now.front) > (1 + share) * volume(then.front));
  }

  /** Measured up to a tenth beyond the ends of the present front. */
  private double volume(List<Score> of) {
    double unavailability = front.get(0).mean(Figure.UNAVAILABILITY);
    double cost = front.get(front.size() - 1).mean(Figure.MAINTENANCE_COST);
    return FRONTS.hypervolume(
        of, cost > 0 ? 1.1 * cost : 1, unavailability > 0 ? 1.1 * unavailability : 1);
  }

  List<Optimisation.Step> convergence() {
    int stride = milestones.size() / 200 + 1;
    return IntStream.range(0, milestones.size())
        .filter(i -> (milestones.size() - 1 - i) % stride == 0)
        .mapToObj(milestones::get)
        .map(
            m ->
                new Optimisation.Step(
                    m.evaluations, volume(m.front) / volume(front), m.leastTotalCost))
        .toList();
  }
}
