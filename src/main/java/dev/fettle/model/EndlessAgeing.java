package dev.fettle.model;

import dev.fettle.base.Units;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.life.Weibull;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the components that fail ever more often in a plant that runs on. Such a component has a
 * hazard that rises without limit, and no job that keeps its age within bounds. The usual case is
 * minimal repair without replacement.
 */
public final class EndlessAgeing {
  private EndlessAgeing() {}

  /** The time by which such a component has failed about so often; infinite if there is none. */
  public static double timeOfFailures(Setup setup, double failures) {
    return IntStream.range(0, setup.components().size())
        .boxed()
        .flatMap(c -> risingHazards(setup, c))
        .mapToDouble(hazard -> TimeScales.timeOf(hazard, failures))
        .min()
        .orElse(Units.NEVER);
  }

  /** The names of such components. */
  public static Stream<String> components(Setup setup) {
    return IntStream.range(0, setup.components().size())
        .filter(c -> risingHazards(setup, c).findAny().isPresent())
        .mapToObj(c -> setup.components().get(c).name());
  }

  private static Stream<Hazard> risingHazards(Setup setup, int c) {
    Component component = setup.components().get(c);
    if (!component.isAlwaysRepaired() || hasBoundedAge(component, setup.policies().get(c))) {
      return Stream.empty();
    }
    return component.modes().stream()
        .flatMap(mode -> ageing(mode.model()).stream())
        .filter(
            hazard -> {
              double life = TimeScales.timeOf(hazard, 1);
              // A hazard that rises to a plateau, as the gamma law's does, has long reached it
              // here.
              return life < Units.NEVER && !(rise(hazard, 1e3 * life, 1e4 * life) < 1.005);
            });
  }

  private static boolean hasBoundedAge(Component component, Policy policy) {
    return Stream.concat(
            policy.tasks().stream()
                .filter(task -> task.hours() < Units.NEVER)
                .flatMap(task -> task.actionsOf(component)),
            IntStream.range(0, component.modes().size())
                .mapToObj(component::repairOf)
                .filter(Objects::nonNull))
        .map(Job::effect)
        .anyMatch(
            effect ->
                effect.renews()
                    || effect.ageFactor() == 0
                    || (effect.ageFactor() < 1 && !effect.sinceLastAction()));
  }

  /** The part of a model that follows the age, if it has one. */
  private static Optional<Hazard> ageing(FailureModel model) {
    return model.accept(
        new FailureModel.Visitor<Optional<Hazard>>() {
          @Override
          public Optional<Hazard> lifeLaw(LifeLaw law) {
            return Optional.of(law);
          }

          @Override
          public Optional<Hazard> hazard(Hazard hazard) {
            return Optional.of(hazard);
          }

          @Override
          public Optional<Hazard> multiState(MultiStateModel model) {
            return Optional.empty();
          }

          @Override
          public Optional<Hazard> fuzzy(FuzzyModel model) {
            return Optional.ofNullable(model.base());
          }

          /** Wear that speeds up reaches its limit about as often as this law brings a failure. */
          @Override
          public Optional<Hazard> measuredWear(MeasuredWear model) {
            double life = TimeScales.life(model);
            return model.growth().exponent() > 1 && life < Units.NEVER
                ? Optional.of(new Weibull(life, model.growth().exponent(), 0))
                : Optional.empty();
          }
        });
  }

  /** The factor by which a hazard rises from one age to another, in the same conditions. */
  static double rise(Hazard hazard, double younger, double older) {
    double before = 0;
    double after = 0;
    // Several times, since the conditions may bring no hazard at all at some of them.
    for (double time = 1; time < Units.YEAR; time *= 1.7) {
      before += hazard.rate(hazard.initialWear(younger), time);
      after += hazard.rate(hazard.initialWear(older), time);
    }
    return after / before;
  }
}
