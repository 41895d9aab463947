package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.fit.Quadrature.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * A few hundred weighted ages whose log-likelihood is nearly that of many records. Each term of the
 * likelihood is smooth in the logarithm of the age, so {@link Quadrature} can sum it.
 */
final class CondensedRecords {
  /** Up to this many different rows, the records themselves are quick enough. */
  private static final int FEW_ROWS = 1000;

  private final List<Point> failures;
  private final List<Point> survivors;
  private final List<Point> foundFailed;
  private final List<Point> entries;

  /** Here x is the start of the interval, and y is its end. */
  private final List<Point> intervals;

  private CondensedRecords(LifeData data) {
    List<Point> failed = new ArrayList<>();
    List<Point> survived = new ArrayList<>();
    List<Point> found = new ArrayList<>();
    List<Point> entered = new ArrayList<>();
    List<Point> between = new ArrayList<>();
    for (Observation row : data.rows()) {
      add(entered, row.entry(), row);
      if (row.survived()) {
        add(survived, row.lower(), row);
      } else if (row.isExact()) {
        add(failed, row.lower(), row);
      } else if (row.lower() == 0) {
        add(found, row.upper(), row);
      } else {
        double logWidth = FastMath.log1p((row.upper() - row.lower()) / row.lower());
        between.add(new Point(FastMath.log(row.upper()), FastMath.log(logWidth), row.count()));
      }
    }
    failures = ages(failed);
    survivors = ages(survived);
    foundFailed = ages(found);
    entries = ages(entered);
    intervals =
        Quadrature.inPlane(between).stream()
            .map(
                p ->
                    new Point(
                        FastMath.exp(p.x() - FastMath.exp(p.y())), FastMath.exp(p.x()), p.weight()))
            .toList();
  }

  static boolean areMany(LifeData data) {
    return data.rows().size() > FEW_ROWS;
  }

  /** A log-likelihood that is quick to work out. It is the exact one unless the rows are many. */
  static ToDoubleFunction<LifeLaw> logLikelihoodOf(LifeData data) {
    return areMany(data) ? new CondensedRecords(data)::logLikelihood : data::logLikelihood;
  }

  private static void add(List<Point> points, double age, Observation row) {
    if (age > 0) {
      points.add(new Point(FastMath.log(age), 0, row.count()));
    }
  }

  private static List<Point> ages(List<Point> logs) {
    return Quadrature.onLine(logs).stream()
        .map(point -> new Point(FastMath.exp(point.x()), 0, point.weight()))
        .toList();
  }

  private double logLikelihood(LifeLaw law) {
    double sum = 0;
    for (Point age : failures) {
      sum += age.weight() * LifeData.logLikelihood(law, age.x(), age.x());
    }
    for (Point age : foundFailed) {
      sum += age.weight() * LifeData.logLikelihood(law, 0, age.x());
    }
    for (Point ages : intervals) {
      sum += ages.weight() * LifeData.logLikelihood(law, ages.x(), ages.y());
    }
    for (Point age : survivors) {
      sum -= age.weight() * law.cumulative(age.x());
    }
    for (Point age : entries) {
      sum += age.weight() * law.cumulative(age.x());
    }
    return sum;
  }
}
