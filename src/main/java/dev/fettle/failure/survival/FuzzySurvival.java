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
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The life of a fuzzy mode. Past the mission its last rate holds. With sampled states it is the
 * mixture of the lives at evenly spread quantiles.
 */
final class FuzzySurvival implements Survival {
  private static final int QUANTILES = 100;

  /** From its time on, the rate or factor is {@code level}; {@code met} is H up to then. */
  private record Stretch(double level, double met) {}

  private final Survival base;
  private final List<NavigableMap<Double, Stretch>> lives = new ArrayList<>();

  FuzzySurvival(FuzzyModel model, Grid grid, double inspectionPeriod) {
    base = new HazardSurvival(model.base() == null ? new Exponential(1) : model.base());
    List<StateChoice> choices =
        model.choice().kind() != StateChoice.Kind.SAMPLED
            ? List.of(model.choice())
            : IntStream.range(0, QUANTILES)
                .mapToObj(i -> new StateChoice(StateChoice.Kind.QUANTILE, (i + 0.5) / QUANTILES))
                .toList();
    ChainEvaluator reader = new ChainEvaluator(model.chain(), grid, inspectionPeriod);
    choices.forEach(choice -> lives.add(follow(model, choice, reader, grid)));
  }

  private NavigableMap<Double, Stretch> follow(
      FuzzyModel model, StateChoice choice, ChainEvaluator reader, Grid grid) {
    NavigableMap<Double, Stretch> life =
        new TreeMap<>(Map.of(0.0, new Stretch(model.rates().get(0), 0)));
    ChainEvaluator.Moment moment = new ChainEvaluator.Moment();
    for (int point = 0; point < grid.size(); point++) {
      moment.point = point;
      moment.age = point;
      moment.sinceAction = point;
      double[] degrees = reader.read(moment);
      if (Arrays.stream(degrees).sum() > 0) {
        moment.state = choice.after(moment.state, degrees);
      }
      double level = model.level(degrees, moment.state);
      if (level != Objects.requireNonNull(life.lastEntry()).getValue().level()) {
        life.put(grid.time(point), new Stretch(level, met(life, grid.time(point))));
      }
    }
    return life;
  }

  private double met(NavigableMap<Double, Stretch> life, double time) {
    Map.Entry<Double, Stretch> last = Objects.requireNonNull(life.floorEntry(time));
    Stretch stretch = last.getValue();
    double now = stretch.level() == 0 ? 0 : base.cumulative(time);
    return stretch.met()
        + (now == 0 || now == Units.NEVER
            ? now
            : stretch.level() * (now - base.cumulative(last.getKey())));
  }

  @Override
  public double cumulative(double time) {
    double[] met = lives.stream().mapToDouble(life -> met(life, time)).toArray();
    double least = Arrays.stream(met).min().orElseThrow();
    return least == Units.NEVER
        ? least
        : least
            - FastMath.log1p(
                Arrays.stream(met).map(own -> FastMath.expm1(least - own)).average().orElseThrow());
  }

  @Override
  public double hazard(double time) {
    double all = cumulative(time);
    double level =
        lives.stream()
            .mapToDouble(
                life ->
                    Objects.requireNonNull(life.floorEntry(time)).getValue().level()
                        * (all == Units.NEVER ? 1 : FastMath.exp(all - met(life, time))))
            .average()
            .orElseThrow();
    return level == 0 ? 0 : level * base.hazard(time);
  }
}
