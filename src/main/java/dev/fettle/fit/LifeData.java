package dev.fettle.fit;

import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.FastMath;

/** Failure records, in any one unit of time. */
public record LifeData(List<Observation> rows) {
  /**
   * A group of {@code count} items that failed in the interval (lower, upper]. If the two are
   * equal, the failure time is exact. If {@code upper} is infinite, the items still worked at
   * {@code lower} (right censoring).
   *
   * @param entry the age at which observation began (left truncation)
   */
  public record Observation(double lower, double upper, double entry, long count) {
    boolean isExact() {
      return lower == upper;
    }

    boolean survived() {
      return upper == Units.NEVER;
    }

    /** Returns the middle of the interval of failure or, for survivors, the age when last seen. */
    double middle() {
      return survived() ? lower : (lower + upper) / 2;
    }
  }

  public long units() {
    return rows.stream().mapToLong(Observation::count).sum();
  }

  public long failures() {
    return rows.stream().filter(row -> !row.survived()).mapToLong(Observation::count).sum();
  }

  /** The same records with equal rows joined, in order of time. */
  public LifeData merged() {
    Map<Observation, Long> counts =
        new TreeMap<>(
            Comparator.comparingDouble(Observation::lower)
                .thenComparingDouble(Observation::upper)
                .thenComparingDouble(Observation::entry));
    rows.stream()
        .filter(row -> row.count > 0)
        .forEach(row -> counts.merge(row, row.count, Long::sum));
    return new LifeData(
        counts.entrySet().stream()
            .map(
                e ->
                    new Observation(
                        e.getKey().lower, e.getKey().upper, e.getKey().entry, e.getValue()))
            .toList());
  }

  /** Returns the same records with ages counted from {@code location}, a failure-free time. */
  LifeData after(double location) {
    return new LifeData(
        rows.stream()
            .map(
                r ->
                    new Observation(
                        Math.max(0, r.lower - location),
                        r.upper - location,
                        Math.max(0, r.entry - location),
                        r.count))
            .toList());
  }

  /**
   * Returns the number of failures divided by the total time observed. This estimates a constant
   * failure rate, though only roughly if failures are known by interval.
   */
  double crudeRate() {
    double timeObserved =
        rows.stream().mapToDouble(row -> row.count * (row.middle() - row.entry)).sum();
    return failures() / (timeObserved > 0 ? timeObserved : latest());
  }

  double earliestFailure() {
    return rows.stream()
        .filter(row -> !row.survived())
        .mapToDouble(Observation::middle)
        .min()
        .orElseThrow();
  }

  double latest() {
    return rows.stream()
        .mapToDouble(row -> row.survived() ? row.lower : row.upper)
        .max()
        .orElseThrow();
  }

  /** The log-likelihood of a law, without any combinatorial constant. */
  double logLikelihood(LifeLaw law) {
    double sum = 0;
    for (Observation row : rows) {
      double beforeEntry = row.entry > 0 ? law.cumulative(row.entry) : 0;
      sum += row.count * (logLikelihood(law, row.lower, row.upper) + beforeEntry);
    }
    return sum;
  }

  /** The log-likelihood of one life that was watched from new. */
  static double logLikelihood(LifeLaw law, double lower, double upper) {
    double cumulativeHazard = law.cumulative(lower);
    double ending =
        lower == upper
            ? FastMath.log(law.hazard(lower))
            : upper == Units.NEVER
                ? 0
                : FastMath.log(-FastMath.expm1(cumulativeHazard - law.cumulative(upper)));
    return ending - cumulativeHazard;
  }
}
