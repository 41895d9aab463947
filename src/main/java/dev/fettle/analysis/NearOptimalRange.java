package dev.fettle.analysis;

import dev.fettle.model.Candidate;
import dev.fettle.model.Decision;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds how far one numeric decision can move, the others staying, before total cost rises by 1%.
 */
final class NearOptimalRange {
  /** A range is walked in at most about this many strides, and its ends are then found exactly. */
  private static final int STRIDES = 30;

  private final Evaluator evaluator;
  private final Candidate chosen;
  private final Decision decision;
  private final PolicyResult centre;
  private final int place;
  private final NavigableMap<Integer, Advice.Probe> probes = new TreeMap<>();

  /**
   * {@code centre} is the chosen candidate's result from this evaluator, at option {@code place}.
   */
  NearOptimalRange(
      Evaluator evaluator, Candidate chosen, PolicyResult centre, Decision decision, int place) {
    this.evaluator = evaluator;
    this.chosen = chosen;
    this.centre = centre;
    this.decision = decision;
    this.place = place;
    probes.put(place, new Advice.Probe(value(place), 0, 0));
  }

  private double value(int option) {
    return decision.options().get(option).number();
  }

  private boolean exists(int option) {
    return option >= 0 && option < decision.numbers();
  }

  Advice.Room find() {
    probe(place - 1, place + 1);
    int low = walk(-1);
    int high = walk(1);
    boolean noEffect = probes.values().stream().allMatch(probe -> probe.change() == 0);
    // No spares and one crew are as low as those go, so they are no edge of the search.
    boolean atFloor = value(place) == 0 || (decision.unit().isEmpty() && value(place) == 1);
    boolean edge =
        !noEffect
            && decision.numbers() > 2
            && (place == decision.numbers() - 1 || (place == 0 && !atFloor));
    return new Advice.Room(
        decision.path(),
        decision.unit(),
        value(place),
        value(low),
        value(high),
        cliffs().findAny().isPresent(),
        edge,
        noEffect,
        List.copyOf(probes.values()));
  }

  /**
   * The neighbours at which cost jumps: by over 2%, and by more than the share that the value
   * moves.
   */
  Stream<Advice.Probe> cliffs() {
    return Stream.of(place - 1, place + 1)
        .map(probes::get)
        .filter(Objects::nonNull)
        .filter(next -> !decision.unit().isEmpty() || decision.numbers() > 5)
        .filter(
            next ->
                next.change() - 2 * next.standardError()
                    > Math.max(0.02, move(next.value(), value(place))));
  }

  /** As a share of the smaller value, so that a long way down is no less a move than one up. */
  private static double move(double one, double other) {
    return Math.abs(one - other) / Math.min(Math.abs(one), Math.abs(other));
  }

  /** The last option on one side that is still near. */
  private int walk(int side) {
    int stride = Math.max(1, decision.numbers() / STRIDES);
    int near = place;
    int far = place + side;
    while (exists(far) && isNear(far)) {
      near = far;
      far =
          exists(near + side)
              ? Math.max(0, Math.min(decision.numbers() - 1, near + side * stride))
              : near + side;
    }
    if (exists(far)) {
      // One more point shows how the cost goes on.
      probe(far + side * stride);
    }
    while (Math.abs(far - near) > 1) {
      int middle = (near + far) / 2;
      if (isNear(middle)) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near;
  }

  private boolean isNear(int option) {
    probe(option);
    return 1 + Objects.requireNonNull(probes.get(option)).change() <= Sweeper.NEAR;
  }

  private void probe(int... options) {
    List<Integer> fresh =
        Arrays.stream(options)
            .filter(option -> exists(option) && !probes.containsKey(option))
            .boxed()
            .toList();
    List<PolicyResult> results =
        evaluator.figures(
            "",
            fresh.stream().map(option -> chosen.with(decision.options().get(option))).toList(),
            UnaryOperator.identity());
    double cost = Math.max(Double.MIN_NORMAL, centre.totalCost().mean());
    for (int i = 0; i < fresh.size(); i++) {
      Difference.Gap gap = Difference.of(results.get(i), centre, true).totalCost();
      probes.put(
          fresh.get(i),
          new Advice.Probe(value(fresh.get(i)), gap.mean() / cost, gap.standardError() / cost));
    }
  }
}
