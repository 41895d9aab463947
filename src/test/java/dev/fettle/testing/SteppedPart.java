package dev.fettle.testing;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A component of {@link SteppedSimulator}, with its own totals. */
public final class SteppedPart {
  public double downtime;
  public double systemDowntime;
  public double failures;
  public double waiting;

  final Component component;
  final Policy policy;
  final List<SteppedMode> modes;
  final Map<Job, RandomStream> durations = new HashMap<>();
  final RandomStream misses;
  final RandomStream switches;
  double age;
  double ageAfterAction;
  double sinceAction;
  double renewedAt;
  int actions;
  boolean failed;
  boolean known;
  boolean down;
  boolean switchedIn = true;
  boolean ageActionOwed;
  Job job;
  Job followUp;
  double jobEnd = Units.NEVER;
  double nextInspection;
  double nextEvery;

  SteppedPart(Component component, Policy policy, long key) {
    this.component = component;
    this.policy = policy;
    modes =
        component.modes().stream()
            .map(mode -> new SteppedMode(component.name(), mode, key))
            .toList();
    component
        .actions()
        .forEach(
            action ->
                durations.put(
                    action,
                    SteppedSimulator.stream(key, component.name(), action.name(), "ACTION")));
    durations.put(
        component.inspection(),
        SteppedSimulator.stream(key, component.name(), "inspection", "INSPECTION"));
    durations.put(
        component.onFailure(),
        SteppedSimulator.stream(key, component.name(), "on_failure", "REPAIR"));
    misses = SteppedSimulator.stream(key, component.name(), "misses");
    switches = SteppedSimulator.stream(key, component.name(), "switches");
    age = component.initialAge();
    ageAfterAction = age;
    ageActionOwed = policy.atAge() != null;
    nextInspection = policy.inspections() == null ? Units.NEVER : policy.inspections().first();
    nextEvery = policy.every() == null ? Units.NEVER : policy.every().hours();
  }

  Job action(Policy.Trigger trigger) {
    return component.actions().get(trigger.action());
  }

  /** Reads the states as an inspection starts. */
  void inspect(double now) {
    followUp = null;
    if (component.missProbability() > 0 && misses.nextDouble() < component.missProbability()) {
      return;
    }
    if (failed) {
      known = true;
      followUp = component.onFailure();
      return;
    }
    List<Policy.Response> found =
        policy.inspections().responses().stream()
            .filter(r -> modes.get(r.mode()).state == r.state())
            .toList();
    found.stream()
        .mapToInt(Policy.Response::action)
        .filter(a -> a >= 0)
        .max()
        .ifPresent(a -> followUp = component.actions().get(a));
    found.stream()
        .mapToDouble(Policy.Response::nextInspection)
        .filter(t -> !Double.isNaN(t))
        .min()
        .ifPresent(t -> nextInspection = now + t);
  }

  void takeEffect(Job.Effect effect, double now) {
    double kept = effect.sinceLastAction() ? ageAfterAction : 0;
    age = effect.renews() ? 0 : kept + effect.ageFactor() * (age - kept);
    ageAfterAction = age;
    sinceAction = 0;
    actions = effect.renews() ? 0 : actions + 1;
    for (int m = 0; m < modes.size(); m++) {
      SteppedMode mode = modes.get(m);
      int target = effect.restoresTo().get(m);
      if (effect.renews()) {
        mode.renew();
      } else if (target >= 0
          && (target < mode.state || (mode.isLast() && mode.left <= SteppedSimulator.INSTANT))) {
        mode.enter(target);
      }
    }
    if (effect.renews()) {
      renewedAt = now;
      if (policy.inspections() != null && policy.inspections().serviceClock()) {
        nextInspection = now + policy.inspections().period();
      }
    }
    ageActionOwed =
        policy.atAge() != null
            && (ageActionOwed || failed || age < policy.atAge().hours() - SteppedSimulator.INSTANT);
    failed = false;
    known = false;
  }
}
