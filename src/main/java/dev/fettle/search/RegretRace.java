package dev.fettle.search;

import dev.fettle.analysis.Regret;
import dev.fettle.base.Monitor;
import dev.fettle.result.figures.Figure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the policies whose largest regret is least, among those that the search has tried.
 *
 * <p>A policy's regret in some of the cases is a lower bound on its largest regret. So it is only
 * simulated in a further case, or on more histories, while it is still among the best by that
 * bound.
 */
final class RegretRace {
  /** So many policies are followed on the first level; each later level keeps a third or so. */
  private static final int FIELD = 48;

  private static final int FINALISTS = 8;
  private static final int MOST_ROUNDS = 6;

  /** What is known of one policy's regret. {@code costs} is NaN for a case that it has not met. */
  private record Bound(Score asWritten, List<Double> costs, double largest, double sum) {}

  /** One for each case, with that of the study as written first. */
  private final List<SearchArchive> archives;

  private final SearchArchive main;
  private final Monitor monitor;

  RegretRace(List<SearchArchive> archives, Monitor monitor) {
    this.archives = archives;
    this.monitor = monitor;
    main = archives.get(0);
  }

  /** The largest regret of policies that have had a first look, in the cases that they have met. */
  List<Double> largestRegrets(List<Score> scores) {
    double[] least = leastCosts(0);
    return scores.stream().map(score -> bound(score, 0, least).largest()).toList();
  }

  private double[] leastCosts(int level) {
    return archives.stream()
        .map(archive -> archive.studyCase().hasOwnBest() ? archive : main)
        .mapToDouble(
            archive ->
                archive.scores(level).stream()
                    .mapToDouble(score -> score.mean(Figure.TOTAL_COST))
                    .min()
                    .orElse(Double.NaN))
        .toArray();
  }

  private Bound bound(Score score, int level, double[] least) {
    List<Double> costs = new ArrayList<>();
    double largest = 0;
    double sum = 0;
    for (int c = 0; c < least.length; c++) {
      Score there = archives.get(c).score(score.trial().choices, level);
      costs.add(there == null ? Double.NaN : there.mean(Figure.TOTAL_COST));
      if (there != null) {
        double regret =
            there.trial().eligible
                ? Regret.share(there.mean(Figure.TOTAL_COST), least[c])
                : Double.MAX_VALUE / least.length;
        largest = Math.max(largest, regret);
        sum += regret;
      }
    }
    return new Bound(score, costs, largest, sum);
  }

  /** Races the policies up to a level, and gives the choices of the best there, best first. */
  List<List<Integer>> upTo(int last) {
    List<List<Integer>> field =
        best(main.scores(0).stream().map(Score::trial).toList(), 0, last == 0 ? FINALISTS : FIELD);
    for (int level = 1; level <= last && !monitor.interrupted(); level++) {
      List<Trial> trials = main.bringTo(field, level);
      field =
          best(trials, level, level == last ? FINALISTS : Math.max(FINALISTS, field.size() / 3));
    }
    return field;
  }

  private List<List<Integer>> best(List<Trial> trials, int level, int count) {
    Comparator<Bound> order =
        main.limits
            .<Bound>ranking(bound -> bound.asWritten::expected, Bound::largest, 0)
            .thenComparingDouble(Bound::sum)
            .thenComparingLong(bound -> main.changes(bound.asWritten.trial().choices));
    while (true) {
      double[] least = leastCosts(level);
      Set<List<Double>> seen = new HashSet<>();
      List<Bound> leading =
          trials.stream()
              .map(trial -> bound(trial.scores.get(level), level, least))
              .sorted(order)
              // Of policies that do the very same in every case, the plainest stands for all.
              .filter(bound -> bound.costs.contains(Double.NaN) || seen.add(bound.costs))
              .limit(count)
              .toList();
      int unmet =
          leading.stream()
              .mapToInt(bound -> bound.costs.indexOf(Double.NaN))
              .filter(c -> c >= 0)
              .min()
              .orElse(-1);
      List<List<Integer>> choices =
          leading.stream().map(bound -> bound.asWritten.trial().choices).toList();
      if (unmet < 0 || monitor.interrupted()) {
        return choices;
      }
      archives.get(unmet).bringTo(choices, level);
    }
  }

  /** Tries the neighbours of the leaders, one decision at a time, until the leader stays. */
  void refine(Refinement refinement) {
    List<Integer> leader = List.of();
    for (int round = 0; round < MOST_ROUNDS && !monitor.interrupted(); round++) {
      List<List<Integer>> leaders = upTo(Math.max(0, main.levels() - 2));
      if (leaders.get(0).equals(leader)) {
        return;
      }
      leader = leaders.get(0);
      refinement.tryAround(leaders.subList(0, Math.min(4, leaders.size())), List.of());
    }
  }
}
