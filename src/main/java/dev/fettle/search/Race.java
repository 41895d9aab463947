package dev.fettle.search;

import dev.fettle.base.Monitor;
import dev.fettle.result.Figure;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Spends histories where they matter: at each level, only the policies still in the running go on.
 */
final class Race {
  /** The most policies that go on from the first level; later levels take fewer. */
  private static final int FIELD = 160;

  private final Archive archive;

  Race(Archive archive) {
    this.archive = archive;
  }

  /** Runs the race up to a level, and gives the scores there. */
  List<Score> upTo(int last, Monitor monitor) {
    int level = 0;
    for (; level < last && !monitor.interrupted(); level++) {
      List<Trial> going =
          contenders(archive.scores(level), FIELD / (level + 1)).stream()
              .map(Score::trial)
              .toList();
      archive.extend(going, level + 1, "Comparing the best");
    }
    return archive.scores(level);
  }

  /**
   * At most about {@code most} scores that could yet be the recommendation or lie on the front: the
   * leaders in total cost, the front itself, and those closest behind it.
   */
  List<Score> contenders(List<Score> all, int most) {
    List<Score> scores = distinct(all);
    List<Score> front = Archive.FRONTS.front(scores);
    Set<Trial> chosen = new LinkedHashSet<>();
    leaders(scores, most / 4).forEach(score -> chosen.add(score.trial()));
    Archive.FRONTS.thin(front, most * 3 / 4).forEach(score -> chosen.add(score.trial()));
    Map<Trial, Double> lags = new HashMap<>();
    scores.forEach(score -> lags.put(score.trial(), Archive.FRONTS.lag(score, front)));
    scores.stream()
        .filter(
            score -> !chosen.contains(score.trial()) && lags.getOrDefault(score.trial(), 0.0) > 0)
        .sorted(Comparator.comparingDouble(score -> lags.getOrDefault(score.trial(), 0.0)))
        .limit(4L * most)
        .filter(
            score ->
                front.stream()
                    .noneMatch(
                        other ->
                            score.isClearlyNoBetter(other, Figure.MAINTENANCE_COST)
                                && score.isClearlyNoBetter(other, Figure.UNAVAILABILITY)))
        .limit(Math.max(0, most - chosen.size()))
        .forEach(score -> chosen.add(score.trial()));
    return scores.stream().filter(score -> chosen.contains(score.trial())).toList();
  }

  /** The best within the limits, and those not clearly dearer, also if they may just meet them. */
  List<Score> leaders(List<Score> all, int most) {
    List<Score> scores = distinct(all);
    Score best = scores.stream().min(archive.ranking()).orElseThrow();
    Predicate<Score> open =
        score ->
            score.trial().equals(best.trial())
                || !archive.limits.most().isEmpty()
                || !score.isClearlyNoBetter(best, Figure.TOTAL_COST);
    Map<Trial, Score> leaders = new LinkedHashMap<>();
    int each = archive.limits.most().isEmpty() ? most : (most + 1) / 2;
    for (Comparator<Score> order :
        List.of(archive.ranking(), archive.limits.<Score>ranking(score -> score::hopeful))) {
      scores.stream()
          .sorted(archive.limits.most().isEmpty() ? archive.ranking() : order)
          .limit(each)
          .filter(open)
          .forEach(score -> leaders.putIfAbsent(score.trial(), score));
    }
    return List.copyOf(leaders.values());
  }

  /** Of policies that did the same in every history, the one that changes the least. */
  List<Score> distinct(List<Score> scores) {
    Map<List<Double>, Score> distinct = new LinkedHashMap<>();
    for (Score score : scores) {
      distinct.merge(
          score.fingerprint(),
          score,
          (kept, twin) ->
              archive.changes(twin.trial().choices) < archive.changes(kept.trial().choices)
                  ? twin
                  : kept);
    }
    return List.copyOf(distinct.values());
  }
}
