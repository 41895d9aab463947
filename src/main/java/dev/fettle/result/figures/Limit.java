package dev.fettle.result.figures;

import dev.fettle.base.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An upper limit on a figure, and the one rule by which a policy's estimates are held to it. */
public record Limit(Figure figure, double most) {
  /** What the histories show of a limit, from the best to the worst. */
  public enum Standing {
    MET,
    UNDECIDED,
    MISSED
  }

  /** No study runs more histories than this. */
  private static final double MOST_HISTORIES = 1e9;

  /** The limits that a study gives by the figures' keys. */
  public static List<Limit> all(Map<String, Double> byKey) {
    return byKey.entrySet().stream()
        .map(limit -> new Limit(Figure.withKey(limit.getKey()), limit.getValue()))
        .toList();
  }

  /** The worst of a policy's standings. */
  public static Standing standing(List<Limit> limits, PolicyResult policy) {
    return limits.stream()
        .map(limit -> limit.standing(policy::figure))
        .max(Comparator.naturalOrder())
        .orElse(Standing.MET);
  }

  /** Sentences that name each limit which is undecided for a policy, with its remedy. */
  public static String undecided(
      List<Limit> limits, PolicyResult policy, int histories, int scenarios) {
    return limits.stream()
        .filter(limit -> limit.standing(policy::figure) == Standing.UNDECIDED)
        .map(
            limit ->
                "The limit on "
                    + limit.figure.words()
                    + " is shown neither to be met nor to be missed. "
                    + limit.remedy(policy, histories, scenarios))
        .collect(Collectors.joining(" "));
  }

  public Standing standing(Function<Figure, Estimated> figures) {
    if (upperBound(figures) <= most) {
      return Standing.MET;
    }
    return figures.apply(figure).keepsRising() || figures.apply(figure).lowerBound() > most
        ? Standing.MISSED
        : Standing.UNDECIDED;
  }

  /** The most that the limited figure may well be. */
  public double upperBound(Function<Figure, Estimated> figures) {
    double bound = figures.apply(figure).upperBound();
    if (!hidesRareDowntime(figures)) {
      return bound;
    }
    Estimated unplanned = figures.apply(Figure.UNPLANNED_UNAVAILABILITY);
    return Math.min(1, bound + unplanned.upperBound() - unplanned.mean());
  }

  /** Planned stops in every history make unavailability look certain, though failures are rare. */
  private boolean hidesRareDowntime(Function<Figure, Estimated> figures) {
    return figure == Figure.UNAVAILABILITY
        && figures.apply(figure).rare() == null
        && figures.apply(Figure.UNPLANNED_UNAVAILABILITY).rare() != null;
  }

  /** The share by which a value passes the limit; 0 if it does not. */
  public double excess(double value) {
    return Math.max(0, value - most) / (most > 0 ? most : 1);
  }

  /** A sentence on what would decide a limit that so many histories have left undecided. */
  public String remedy(PolicyResult policy, int histories, int scenarios) {
    Estimated value = policy.figure(figure);
    if (value.isAbsent()) {
      return "This study does not give that figure, so put the limit on another one.";
    }
    if (most == 0 && value.mean() == 0) {
      return "No number of histories can show that it is exactly 0, so give a limit above 0.";
    }
    double factor = 1;
    Standing then = Standing.UNDECIDED;
    while (then == Standing.UNDECIDED && factor * histories <= MOST_HISTORIES) {
      factor *= 1.02;
      double times = factor;
      then = standing(each -> policy.figure(each).enlarged(times));
    }
    if (then == Standing.UNDECIDED) {
      return "Even "
          + Numbers.readable(MOST_HISTORIES)
          + " histories might not decide it, so this limit needs another method or another value.";
    }
    boolean rare = value.rare() != null || hidesRareDowntime(policy::figure);
    return "About "
        + roundedUp(factor * histories)
        + " histories"
        + (scenarios > 1 && !rare ? " in " + roundedUp(factor * scenarios) + " scenarios" : "")
        + " would show that it is "
        + (then == Standing.MET ? "met" : "missed")
        + ", if they go on like these.";
  }

  /** To two digits. */
  private static String roundedUp(double count) {
    long unit = 1;
    while (count > 100.0 * unit) {
      unit *= 10;
    }
    return Numbers.significant(Math.ceil(count / unit) * unit, 2);
  }
}
