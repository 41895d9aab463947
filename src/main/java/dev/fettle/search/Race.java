package dev.fettle.search;

import dev.fettle.base.Monitor;
import dev.fettle.result.figures.Figure;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Spends histories where they matter: at each level, only the policies still in the running go on.
 */
final class Race {
  /** The most policies that go on from the first level; later levels take fewer. */
  private static final int FIELD = 160;

  private final SearchArchive archive;

  Race(SearchArchive archive) {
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
    if (!archive.keepsFront()) {
      return leaders(all, most / 6);
    }
    List<Score> scores = distinct(all);
    List<Score> front = SearchArchive.FRONTS.front(scores);
    Set<Trial> chosen = new LinkedHashSet<>();
    leaders(scores, most / 4).forEach(score -> chosen.add(score.trial()));
    SearchArchive.FRONTS.thin(front, most * 3 / 4).forEach(score -> chosen.add(score.trial()));
    Map<Trial, Double> lags = new HashMap<>();
    scores.forEach(score -> lags.put(score.trial(), SearchArchive.FRONTS.lag(score, front)));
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

  /**
   * The best, and those not clearly dearer. Under limits they are the best that are shown to meet
   * them, the best that may yet do so, and a few with room to spare, since fresh histories can put
   * a policy on the other side of a limit.
   */
  List<Score> leaders(List<Score> all, int most) {
    List<Score> scores = distinct(all);
    if (archive.limits.all().isEmpty()) {
      List<Score> first = first(scores, archive.ranking(), most).toList();
      Score best = first.get(0);
      return first.stream()
          .filter(
              score ->
                  score.trial().equals(best.trial())
                      || !score.isClearlyNoBetter(best, Figure.TOTAL_COST))
          .toList();
    }
    Map<Trial, Score> leaders = new LinkedHashMap<>();
    Stream.of(
            first(scores, archive.ranking(), (most + 1) / 2),
            first(scores, archive.hopefulRanking(), (most + 1) / 2),
            first(scores, archive.ranking(2), most / 4),
            first(scores, archive.ranking(4), most / 4))
        .flatMap(some -> some)
        .forEach(score -> leaders.putIfAbsent(score.trial(), score));
    return List.copyOf(leaders.values());
  }

  private static Stream<Score> first(List<Score> scores, Comparator<Score> order, int count) {
    return scores.stream().sorted(order).limit(count);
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
