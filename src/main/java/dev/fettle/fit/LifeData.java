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
   * {@code count} units that failed in (lower, upper]: at that time if the two are equal, and not
   * at all while watched if {@code upper} is infinite.
   *
   * @param entry the age at which watching began
   */
  public record Observation(double lower, double upper, double entry, long count) {
    boolean isExact() {
      return lower == upper;
    }

    boolean survived() {
      return upper == Units.NEVER;
    }

    /** A fair guess at when it failed or was last seen. */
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

  /** The same records counted from a later age, before which nothing fails. */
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
   * The failures over the time watched: the exponential's rate, roughly, for records in intervals.
   */
  double crudeRate() {
    double watched = rows.stream().mapToDouble(row -> row.count * (row.middle() - row.entry)).sum();
    return failures() / (watched > 0 ? watched : latest());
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
      double met = law.cumulative(row.lower);
      double ending =
          row.isExact()
              ? FastMath.log(law.hazard(row.lower))
              : row.survived() ? 0 : FastMath.log(-FastMath.expm1(met - law.cumulative(row.upper)));
      sum += row.count * (ending - met + (row.entry > 0 ? law.cumulative(row.entry) : 0));
    }
    return sum;
  }
}
