package dev.fettle.calibration.likelihood;

import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows new units through the states, as the simulator does. If states are sampled, the units are
 * split into groups wherever their quantiles lead to different states.
 */
final class PathTracer {
  /** The periods of a path, last first, so that a split copies nothing. */
  private record Period(@Nullable Period before, int start, double[] weights) {}

  /** The units whose quantiles are above {@code low} and at most {@code high}. */
  private static final class Group {
    double low;
    double high = 1;
    int state;
    @Nullable Period last;
  }

  /** Blended rates make each path long, so fewer quantiles are told apart. */
  private static final int MOST_BLENDED_GROUPS = 32;

  private final FuzzyModel model;
  private final ChainEvaluator evaluator;
  private final ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
  private final boolean readsState;
  private final boolean steady;
  private final int states;
  private final double[][] alone;

  /** The degrees at the present point, as shares of their sum, for units in each state. */
  private final double[] @Nullable [] read;

  private double[] lastBlend = {};
  private boolean sawGap;

  /** The quantiles are cut into so many equal steps; 0 if they are followed exactly. */
  private int steps;

  PathTracer(FuzzyModel model, Grid grid, double inspectionPeriod) {
    this.model = model;
    RuleChain chain = model.chain();
    evaluator = new ChainEvaluator(chain, grid, inspectionPeriod);
    readsState = chain.readsState();
    steady = chain.isSteady();
    states = model.rates().size();
    read = new double[states][];
    alone = new double[states][states];
    IntStream.range(0, states).forEach(state -> alone[state][state] = 1);
  }

  /** The paths up to a grid point. At most about {@code mostGroups} quantiles are told apart. */
  List<StatePath> trace(int lastPoint, int mostGroups) {
    boolean sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
    if (!sampled || (model.blends() && !readsState)) {
      List<StatePath> one = follow(lastPoint, false);
      // A blended rate depends on the state only where no rule fires.
      if (!sampled || !sawGap) {
        return one;
      }
    }
    int most = model.blends() ? MOST_BLENDED_GROUPS : mostGroups;
    steps = steady || (long) lastPoint * (states - 1) < most ? 0 : most;
    return follow(lastPoint, true);
  }

  private List<StatePath> follow(int lastPoint, boolean splits) {
    List<Group> groups = new ArrayList<>(List.of(new Group()));
    boolean settled = false;
    for (int point = 0; point <= lastPoint && !settled; point++) {
      Arrays.fill(read, null);
      boolean moved = false;
      boolean allWorst = true;
      for (int g = groups.size() - 1; g >= 0; g--) {
        Group group = groups.get(g);
        int before = group.state;
        double[] degrees = degrees(point, before);
        int known = groups.size();
        if (degrees.length > 0 && splits) {
          split(group, degrees, groups);
        } else if (degrees.length > 0) {
          group.state = model.choice().after(before, degrees);
        }
        enter(group, point, degrees);
        for (int added = known; added < groups.size(); added++) {
          enter(groups.get(added), point, degrees);
        }
        moved |= group.state != before || known < groups.size();
        allWorst &= group.state == states - 1;
      }
      settled = (steady && !moved) || (allWorst && !model.blends());
    }
    return groups.stream().map(PathTracer::path).toList();
  }

  /** The degrees of the states; none if no rule fires. */
  private double[] degrees(int point, int state) {
    int slot = readsState ? state : 0;
    double[] degrees = read[slot];
    if (degrees == null) {
      moment.point = point;
      moment.age = point;
      moment.sinceAction = point;
      moment.state = state;
      degrees = evaluator.read(moment).clone();
      degrees = sum(degrees) > 0 ? degrees : new double[0];
      sawGap |= degrees.length == 0;
      read[slot] = degrees;
    }
    return degrees;
  }

  private static double sum(double[] degrees) {
    double total = 0;
    for (double degree : degrees) {
      total += degree;
    }
    return total;
  }

  /** Keeps the healthiest units in the group, and adds a group for each worse state. */
  private void split(Group group, double[] degrees, List<Group> groups) {
    double total = sum(degrees);
    Group part = group;
    double below = 0;
    for (int state = 0; state < states - 1; state++) {
      below += degrees[state];
      double edge = steps == 0 ? below / total : Math.rint(below / total * steps) / steps;
      if (state < part.state) {
        continue;
      }
      if (edge >= part.high - StateChoice.TIE) {
        return;
      }
      if (edge > part.low + StateChoice.TIE) {
        Group worse = new Group();
        worse.low = edge;
        worse.high = part.high;
        worse.last = part.last;
        part.high = edge;
        groups.add(worse);
        part = worse;
      }
      part.state = state + 1;
    }
  }

  private void enter(Group group, int point, double[] degrees) {
    double[] weights = model.blends() && degrees.length > 0 ? blend(degrees) : alone[group.state];
    if (group.last == null || !Arrays.equals(group.last.weights, weights)) {
      group.last = new Period(group.last, point, weights);
    }
  }

  private double[] blend(double[] degrees) {
    double total = sum(degrees);
    double[] weights = new double[states];
    Arrays.setAll(weights, state -> degrees[state] / total);
    lastBlend = Arrays.equals(weights, lastBlend) ? lastBlend : weights;
    return lastBlend;
  }

  private static StatePath path(Group group) {
    int count = 0;
    for (Period period = group.last; period != null; period = period.before) {
      count++;
    }
    int[] starts = new int[count];
    double[][] weights = new double[count][];
    for (Period period = group.last; period != null; period = period.before) {
      starts[--count] = period.start;
      weights[count] = period.weights;
    }
    return new StatePath(group.high - group.low, starts, weights);
  }
}
