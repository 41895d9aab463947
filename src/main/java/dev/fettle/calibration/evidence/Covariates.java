package dev.fettle.calibration.evidence;

import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.Duty;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of each duty as numbers for a regression, with mean 0 and variance 1. A word is an
 * indicator. A condition that changes is its mean within each of a few spans of age.
 */
final class Covariates {
  private static final int SPANS = 24;
  private static final int SAMPLES_IN_SPAN = 50;

  /** The number of a condition or, if {@code word} is not null, whether it is that word. */
  private record Term(int condition, @Nullable String word) {}

  private final double span;

  /** For each duty and span of age, the value of each term. A steady duty has one span. */
  private final double[][][] values;

  Covariates(LifeRecords records) {
    List<Duty> duties = records.duties();
    span = duties.stream().mapToDouble(duty -> duty.grid().mission()).max().orElseThrow() / SPANS;
    List<Term> terms = new ArrayList<>();
    for (int c = 0; c < records.conditions().size(); c++) {
      int condition = c;
      duties.stream()
          .map(duty -> duty.levels().get(condition))
          .map(level -> new Term(condition, level.numbers() == null ? level.word() : null))
          .distinct()
          .forEach(terms::add);
    }
    values = duties.stream().map(duty -> of(duty, terms)).toArray(double[][][]::new);
    IntStream.range(0, terms.size()).forEach(this::standardise);
  }

  private double[][] of(Duty duty, List<Term> terms) {
    boolean varies = duty.levels().stream().anyMatch(level -> level.numbers() instanceof Series);
    return IntStream.range(0, varies ? SPANS : 1)
        .mapToObj(at -> terms.stream().mapToDouble(term -> value(duty, term, at)).toArray())
        .toArray(double[][]::new);
  }

  private double value(Duty duty, Term term, int at) {
    Duty.Level level = duty.levels().get(term.condition);
    Condition numbers = level.numbers();
    if (term.word != null || numbers == null) {
      return numbers == null && level.word().equals(term.word) ? 1 : 0;
    }
    return IntStream.range(0, SAMPLES_IN_SPAN)
        .mapToDouble(
            i -> Math.min(duty.grid().mission(), (at + (i + 0.5) / SAMPLES_IN_SPAN) * span))
        .map(numbers::value)
        .average()
        .orElseThrow();
  }

  private void standardise(int term) {
    List<double[]> rows = Arrays.stream(values).flatMap(Arrays::stream).toList();
    double[] column = rows.stream().mapToDouble(row -> row[term]).toArray();
    double mean = StatUtils.mean(column);
    double deviation = Math.sqrt(StatUtils.populationVariance(column));
    boolean varies = deviation > 1e-9 * Math.abs(mean);
    rows.forEach(row -> row[term] = varies ? (row[term] - mean) / deviation : 0);
  }

  int terms() {
    return values[0][0].length;
  }

  double[] at(int duty, double age) {
    return values[duty][spanOf(duty, age)];
  }

  /** The end of the span that holds an age; infinite for the last. */
  double steadyUntil(int duty, double age) {
    int at = spanOf(duty, age);
    return at + 1 < values[duty].length ? (at + 1) * span : Units.NEVER;
  }

  private int spanOf(int duty, double age) {
    return Math.min(values[duty].length - 1, (int) (age / span + 1e-9));
  }
}
