package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.Pace;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.wear.FirstPassage;
import dev.fettle.failure.wear.GammaPath;
import dev.fettle.model.Job;
import java.util.function.ToDoubleFunction;

/**
 * The level of measured wear in {@link SteppedSimulator}. It takes its growth from the engine's
 * random path, step by step, and never asks where that path passes a level.
 */
final class SteppedWear {
  double level;

  /** Whether its rules are to be read as soon as the part runs. */
  boolean awaitsReading;

  private final MeasuredWear model;
  private final GammaPath path;
  private final RandomStream initialLevels;
  private final long key;
  private final double scale;
  private int renewals;
  private double clock;
  private double position;
  private double clockAfterAction;
  private double levelAfterAction;
  private double paceOfRules;

  SteppedWear(MeasuredWear model, String component, String mode, long key) {
    this.model = model;
    this.key = key;
    scale = Math.pow(model.growth().sd(), 2) / model.growth().mean();
    path = new GammaPath(new RandomStream(component, mode, "wear"));
    path.restart(RandomStream.key(key, 0));
    initialLevels = SteppedSimulator.stream(key, component, mode, "initial level");
  }

  /** {@code found} is its initial state, or -1. */
  void start(double initialClock, int found) {
    clock = initialClock;
    double least = found < 0 ? 0 : model.thresholds().get(found).level();
    double limit = found < 0 ? model.failsAt() : end(found);
    if (!Double.isNaN(model.initialLevel())) {
      level = model.initialLevel();
    } else if (clock == 0) {
      level = least;
    } else {
      level =
          scale
              * FirstPassage.drawBetween(shape(clock), least / scale, limit / scale, initialLevels);
    }
    clockAfterAction = clock;
    levelAfterAction = level;
  }

  private double shape(double time) {
    MeasuredWear.Growth growth = model.growth();
    return growth.mean() / scale * Math.pow(time / growth.per(), growth.exponent());
  }

  private double end(int state) {
    return state + 1 < model.thresholds().size()
        ? model.thresholds().get(state + 1).level()
        : model.failsAt();
  }

  int stateOf(double reading) {
    return (int)
        model.thresholds().stream().skip(1).filter(state -> state.level() <= reading).count();
  }

  boolean isAtLimit() {
    return level >= model.failsAt();
  }

  double nextRow(double now) {
    return model.pace() instanceof Pace.Recorded recorded
        ? recorded.values().nextEdge(now)
        : Units.NEVER;
  }

  private double clockAfter(double from, double to, double ageing) {
    double pace =
        model.pace() instanceof Pace.Fixed fixed
            ? fixed.value()
            : model.pace() instanceof Pace.Recorded recorded
                ? recorded.values().value((from + to) / 2)
                : paceOfRules;
    return clock + pace * ageing * (to - from);
  }

  private double positionAt(double time) {
    return position + (shape(time) - shape(clock));
  }

  private double levelAt(double time) {
    return level + scale * (path.heightAt(positionAt(time)) - path.heightAt(position));
  }

  /** Whether it leaves its state between two times within one row. */
  boolean passes(double from, double to, double ageing) {
    return levelAt(clockAfter(from, to, ageing)) >= end(stateOf(level));
  }

  void pass(double from, double to, double ageing) {
    double later = clockAfter(from, to, ageing);
    int before = stateOf(level);
    level = Math.min(model.failsAt(), levelAt(later));
    position = positionAt(later);
    clock = later;
    awaitsReading |=
        stateOf(level) > before && model.rules().filter(RuleChain::readsState).isPresent();
  }

  void takeEffect(Job.Effect effect, int restoresTo) {
    if (effect.renews()) {
      path.restart(RandomStream.key(key, ++renewals));
      position = 0;
      clock = 0;
      level = 0;
    } else {
      double kept = effect.sinceLastAction() ? 1 - effect.ageFactor() : 0;
      clock = effect.ageFactor() * clock + kept * clockAfterAction;
      level = effect.ageFactor() * level + kept * levelAfterAction;
      level = restoresTo < 0 ? level : Math.min(level, model.thresholds().get(restoresTo).level());
    }
    clockAfterAction = clock;
    levelAfterAction = level;
    awaitsReading = true;
  }

  void read(ToDoubleFunction<RuleChain.Source> inputs) {
    awaitsReading = false;
    if (model.pace() instanceof Pace.ByRules rules) {
      String state = model.states().isEmpty() ? "" : model.states().get(stateOf(level));
      double output =
          SteppedRules.read(rules.chain(), state, inputs).singletonCentre(rules.chain().output());
      paceOfRules = Double.isNaN(output) ? 1 : output;
    }
  }
}
