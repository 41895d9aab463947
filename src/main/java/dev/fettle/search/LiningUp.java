package dev.fettle.search;

import dev.fettle.analysis.periods.BasePeriods;
import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.base.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for plans whose calendar periods line up. It puts the leading policy on each of many base
 * periods, and improves the best few of those plans by moves that keep their jobs together.
 */
final class LiningUp {
  private static final int BASES = 60;

  /** So many plans are improved, since the best multiples differ from base to base. */
  private static final int STARTS = 5;

  private static final int MOST_STEPS = 12;

  /** Periods are shifted together by up to so many of their common values. */
  private static final int REACH = 16;

  private final SearchArchive archive;
  private final Monitor monitor;
  private final PeriodMoves moves;
  private final BasePeriods bases;

  LiningUp(SearchArchive archive, Monitor monitor) {
    this.archive = archive;
    this.monitor = monitor;
    moves = new PeriodMoves(archive.space);
    bases = new BasePeriods(archive.space, moves);
  }

  /** At most {@code count} plans that line up, spread over the bases, with today's other values. */
  List<List<Integer>> seeds(int count) {
    List<List<Integer>> plans = bases.around(archive.space.start(), count);
    int taken = Math.min(count, plans.size());
    return IntStream.range(0, taken).mapToObj(i -> plans.get(i * plans.size() / taken)).toList();
  }

  /** A policy on every base. */
  List<List<Integer>> rebased(List<Integer> centre) {
    return bases.around(centre, BASES);
  }

  /** The next plans in which the periods that line up are shifted together. */
  List<List<Integer>> next(List<Integer> centre) {
    return moves.shifts(centre, 1);
  }

  /** The plans that one move of periods leads to. */
  List<List<Integer>> neighbours(List<Integer> centre) {
    return Stream.of(moves.shifts(centre, REACH), moves.multiples(centre), moves.meetings(centre))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  void improve(List<Integer> leader) {
    Set<Double> taken = new HashSet<>();
    for (Score start : ranked(rebased(leader))) {
      if (taken.size() < STARTS && taken.add(moves.shortest(start.trial().choices))) {
        descend(start);
      }
    }
  }

  /** The first looks at some policies that may be recommended, the best first. */
  List<Score> ranked(List<List<Integer>> policies) {
    Optimiser.screenAll(archive, policies, "Lining up periods", monitor);
    return archive.screen(policies).stream()
        .filter(score -> score.trial().eligible)
        .sorted(archive.ranking())
        .toList();
  }

  private void descend(Score start) {
    Score best = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      Score present = best;
      List<Integer> centre = present.trial().choices;
      List<Score> near = ranked(neighbours(centre));
      List<List<Integer>> better = better(near, present);
      if (better.isEmpty()) {
        better = better(ranked(inCompany(centre, near)), present);
      }
      if (better.isEmpty()) {
        return;
      }
      best = ranked(List.of(better.get(0), combined(centre, better))).get(0);
    }
  }

  private List<List<Integer>> better(List<Score> scores, Score than) {
    return scores.stream()
        .filter(score -> archive.ranking().compare(score, than) < 0)
        .map(score -> score.trial().choices)
        .toList();
  }

  /**
   * Further stops that no job is worth alone may pay if several share them. So of the jobs that
   * have been tried at one period, the two that did best go there together, then the three, and so
   * on.
   */
  private List<List<Integer>> inCompany(List<Integer> centre, List<Score> near) {
    Map<Double, List<Integer>> byPeriod = new HashMap<>();
    List<List<Integer>> plans = new ArrayList<>();
    for (Score score : near) {
      List<Integer> move = score.trial().choices;
      List<Integer> changed = changed(centre, move);
      if (changed.size() == 1) {
        int d = changed.get(0);
        List<Integer> joined =
            new ArrayList<>(byPeriod.getOrDefault(moves.period(move, d), centre));
        joined.set(d, move.get(d));
        byPeriod.put(moves.period(move, d), joined);
        plans.add(List.copyOf(joined));
      }
    }
    return plans;
  }

  private static List<Integer> changed(List<Integer> centre, List<Integer> move) {
    return IntStream.range(0, move.size())
        .filter(d -> !move.get(d).equals(centre.get(d)))
        .boxed()
        .toList();
  }

  /** Makes each move whose decisions no better move has changed, which saves many steps. */
  private static List<Integer> combined(List<Integer> centre, List<List<Integer>> better) {
    List<Integer> choices = new ArrayList<>(centre);
    for (List<Integer> move : better) {
      List<Integer> changed = changed(centre, move);
      if (changed.stream().allMatch(d -> choices.get(d).equals(centre.get(d)))) {
        changed.forEach(d -> choices.set(d, move.get(d)));
      }
    }
    return List.copyOf(choices);
  }
}
