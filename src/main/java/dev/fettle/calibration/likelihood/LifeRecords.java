package dev.fettle.calibration.likelihood;

import dev.fettle.failure.FuzzyModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Failure records with the conditions of each life.
 *
 * @param conditions the names of the conditions that the records give
 * @param inspectionPeriod what the rules read under that name, in hours
 */
public record LifeRecords(
    List<String> conditions, List<Duty> duties, double inspectionPeriod, List<WatchedLife> lives) {

  /** Other lives under the same conditions. Equal ones are joined, and their assets forgotten. */
  public LifeRecords of(List<WatchedLife> others) {
    Map<WatchedLife, Long> counts = new LinkedHashMap<>();
    others.stream()
        .sorted(Comparator.comparingInt(WatchedLife::duty))
        .forEach(
            life ->
                counts.merge(
                    new WatchedLife(life.duty(), life.entry(), life.lower(), life.upper(), 1, -1),
                    life.count(),
                    Long::sum));
    List<WatchedLife> joined = new ArrayList<>();
    counts.forEach((life, count) -> joined.add(life.times(count)));
    return new LifeRecords(conditions, duties, inspectionPeriod, joined);
  }

  /** The failure mode under the conditions of the first life. */
  public FuzzyModel model() {
    return duties.get(0).model();
  }

  public long units() {
    return count(life -> true);
  }

  public long failures() {
    return count(WatchedLife::failed);
  }

  public long count(Predicate<WatchedLife> which) {
    return lives.stream().filter(which).mapToLong(WatchedLife::count).sum();
  }

  public double longestLife() {
    return lives.stream().mapToDouble(WatchedLife::end).max().orElse(0);
  }

  /** The lives under each duty that has any. */
  public Map<Integer, List<WatchedLife>> byDuty() {
    return lives.stream()
        .collect(Collectors.groupingBy(WatchedLife::duty, TreeMap::new, Collectors.toList()));
  }
}
