package dev.fettle.failure.survival;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.StateChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The life distribution of a fuzzy failure mode. After the end of the mission, the last failure
 * rate continues. If states are sampled, it is the mixture of the lives at evenly spaced quantiles.
 */
public final class FuzzySurvival implements Survival {
  private static final int QUANTILES = 100;

  /**
   * A period with a constant failure rate or factor, {@code level}. The cumulative hazard at its
   * start is {@code accruedHazard}.
   */
  private record RatePeriod(double level, double accruedHazard) {}

  /** The first time at which no rule fires, and the inputs of the rules there in words. */
  public record Gap(double time, String inputs) {}

  private final Survival base;
  private final List<NavigableMap<Double, RatePeriod>> lives = new ArrayList<>();
  private final double[] timeInState;
  private @Nullable Gap gap;

  public FuzzySurvival(FuzzyModel model, Grid grid, double inspectionPeriod) {
    base = new HazardSurvival(model.base() == null ? new Exponential(1) : model.base());
    List<StateChoice> choices =
        model.choice().kind() != StateChoice.Kind.SAMPLED
            ? List.of(model.choice())
            : IntStream.range(0, QUANTILES)
                .mapToObj(i -> new StateChoice(StateChoice.Kind.QUANTILE, (i + 0.5) / QUANTILES))
                .toList();
    choices.forEach(
        choice -> lives.add(new TreeMap<>(Map.of(0.0, new RatePeriod(model.rates().get(0), 0)))));
    timeInState = new double[model.rates().size()];
    follow(model, choices, new ChainEvaluator(model.chain(), grid, inspectionPeriod), grid);
  }

  /** Follows all lives together, so that those in the same state share a reading of the rules. */
  private void follow(
      FuzzyModel model, List<StateChoice> choices, ChainEvaluator evaluator, Grid grid) {
    int[] states = new int[choices.size()];
    double[] levels = new double[choices.size()];
    Arrays.fill(levels, model.rates().get(0));
    ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
    for (int point = 0; point < grid.size(); point++) {
      double time = grid.time(point);
      moment.point = point;
      moment.age = point;
      moment.sinceAction = point;
      double[] degrees = null;
      boolean fires = false;
      for (int i = 0; i < states.length; i++) {
        if (degrees == null || states[i] != moment.state) {
          moment.state = states[i];
          degrees = evaluator.read(moment);
          fires = Arrays.stream(degrees).sum() > 0;
        }
        if (fires) {
          states[i] = choices.get(i).after(states[i], degrees);
        } else if (gap == null) {
          gap = new Gap(time, evaluator.describeInputs());
        }
        timeInState[states[i]] += Math.min(grid.step(), grid.mission() - time) / states.length;
        double level = model.rateOrFactor(degrees, states[i]);
        if (level != levels[i]) {
          levels[i] = level;
          lives.get(i).put(time, new RatePeriod(level, accruedHazard(lives.get(i), time)));
        }
      }
    }
  }

  /** The mean time on the grid that a part which does not fail spends in a state. */
  public double meanTimeIn(int state) {
    return timeInState[state];
  }

  public Optional<Gap> gap() {
    return Optional.ofNullable(gap);
  }

  private double accruedHazard(NavigableMap<Double, RatePeriod> life, double time) {
    Map.Entry<Double, RatePeriod> last = Objects.requireNonNull(life.floorEntry(time));
    RatePeriod period = last.getValue();
    double now = period.level() == 0 ? 0 : base.cumulative(time);
    return period.accruedHazard()
        + (now == 0 || now == Units.NEVER
            ? now
            : period.level() * (now - base.cumulative(last.getKey())));
  }

  @Override
  public double cumulative(double time) {
    double[] accruedHazard =
        lives.stream().mapToDouble(life -> accruedHazard(life, time)).toArray();
    double least = Arrays.stream(accruedHazard).min().orElseThrow();
    return least == Units.NEVER
        ? least
        : least
            - FastMath.log1p(
                Arrays.stream(accruedHazard)
                    .map(own -> FastMath.expm1(least - own))
                    .average()
                    .orElseThrow());
  }

  @Override
  public double hazard(double time) {
    double all = cumulative(time);
    double level =
        lives.stream()
            .mapToDouble(
                life ->
                    Objects.requireNonNull(life.floorEntry(time)).getValue().level()
                        * (all == Units.NEVER ? 1 : FastMath.exp(all - accruedHazard(life, time))))
            .average()
            .orElseThrow();
    return level == 0 ? 0 : level * base.hazard(time);
  }
}
