package dev.fettle.simulation;

import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides which samples need importance sampling, and which need more of it. */
final class RareFigures {
  /** A figure is not rare if at least this share of the histories had any of it. */
  private static final double COMMON = 0.05;

  /** Nor is it if its standard error is within this share of it. */
  private static final double PRECISE = 0.04;

  /** A second estimate is only worth its time if it has so many times the forced histories. */
  private static final int WORTH_REPEATING = 3;

  /** Fewer histories than this cannot tell a rare figure from a common one. */
  private static final int LEAST_HISTORIES = 100;

  private RareFigures() {}

  /**
   * The figures that rest on too few of an ordinary sample's histories, with their upper bounds. It
   * is empty unless the experiment asks for one of them.
   */
  static Map<Figure, Double> of(Sample sample) {
    if (sample.experiment.wanted().isEmpty() || sample.experiment.to() < LEAST_HISTORIES) {
      return Map.of();
    }
    Map<Figure, Double> bounds = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.ALL) {
      // Forced failures do nothing for planned stops.
      if (figure != Figure.PLANNED_UNAVAILABILITY
          && sample.seen(figure) < COMMON * sample.histories()) {
        Estimated value = sample.estimate(figure);
        if (value.rare() != null || sample.noise(figure) > PRECISE * value.mean()) {
          bounds.put(figure, value.upperBound());
        }
      }
    }
    return Collections.disjoint(bounds.keySet(), sample.experiment.wanted()) ? Map.of() : bounds;
  }

  /** More forced histories, if a sample is far less precise than its pilot promised; else null. */
  static @Nullable Forcing stronger(Sample sample) {
    Forcing forcing = sample.forcing;
    if (forcing == null) {
      return null;
    }
    double worst = 0;
    for (Figure figure : forcing.bounds().keySet()) {
      double error = sample.mean(figure) > 0 ? sample.noise(figure) / sample.mean(figure) : 0;
      worst = Math.max(worst, error * error * sample.histories() * forcing.each());
    }
    Forcing more = forcing.sizedFor(worst);
    return more.each() >= WORTH_REPEATING * forcing.each() ? more : null;
  }
}
