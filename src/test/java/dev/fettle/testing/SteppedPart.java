package dev.fettle.testing;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A component of {@link SteppedSimulator}, with its own totals. */
public final class SteppedPart {
  public double downtime;
  public double systemDowntime;
  public double failures;
  public double waiting;

  /** How often each planned job met each fate, under keys such as "swap dropped". */
  public final Map<String, Double> jobCounts = new HashMap<>();

  final Component component;
  final ShortPlan policy;
  final List<SteppedMode> modes;
  final Map<Job, RandomStream> durations = new IdentityHashMap<>();
  final RandomStream misses;
  final RandomStream switches;
  double age;
  double ageAfterAction;
  double sinceAction;
  double failedAt;
  double renewedAt;
  double lastRenewal = -1;

  /** The age that it seems to have gained since a hidden failure. */
  double unseenAge;

  /** The wait that first_inspection or then_inspect_every has set; 0 if there is none. */
  double waitForInspection;

  int actions;
  boolean failed;
  boolean known;

  /** Whether it is under a job that is not online. */
  boolean stopped;

  boolean switchedIn = true;
  boolean ageActionOwed;
  Job job;
  Job followUp;
  double jobEnd = Units.NEVER;
  double nextInspection;
  double nextEvery;

  SteppedPart(Component component, ShortPlan policy, long key) {
    this.component = component;
    this.policy = policy;
    modes = component.modes().stream().map(mode -> new SteppedMode(component, mode, key)).toList();
    component
        .actions()
        .forEach(
            action ->
                durations.put(
                    action,
                    SteppedSimulator.stream(key, component.name(), action.name(), "ACTION")));
    durations.put(
        inspection(), SteppedSimulator.stream(key, component.name(), "inspection", "INSPECTION"));
    durations.put(
        component.onFailure(),
        SteppedSimulator.stream(key, component.name(), "on_failure", "REPAIR"));
    misses = SteppedSimulator.stream(key, component.name(), "misses");
    switches = SteppedSimulator.stream(key, component.name(), "switches");
    age = component.initialAge();
    ageAfterAction = age;
    ageActionOwed = policy.atAge() != null;
    nextInspection =
        policy.inspections() == null ? Units.NEVER : policy.inspections().timing().first();
    waitForInspection = nextInspection;
    nextEvery = policy.every() == null ? Units.NEVER : policy.every().hours();
  }

  Job inspection() {
    return component.inspections().isEmpty() ? null : component.inspections().get(0).job();
  }

  Job action(Policy.Task trigger) {
    return component.actions().get(trigger.job());
  }

  void count(Job planned, String fate) {
    jobCounts.merge(planned.name() + " " + fate, 1.0, Double::sum);
  }

  boolean isKnownDown() {
    return known || stopped;
  }

  boolean seemsAsOldAs(Policy.Task trigger) {
    return age + unseenAge >= trigger.hours() - SteppedSimulator.INSTANT;
  }

  boolean isNeedlessAfterRenewal(Job planned) {
    return planned == inspection() || planned.effect().renews();
  }

  boolean isRenewedAnyway(double now) {
    return now <= lastRenewal + SteppedSimulator.INSTANT
        || (job != null && job.effect().renews() && !job.online())
        || (known && component.onFailure() != null && component.onFailure().effect().renews());
  }

  double inspectionPeriod(double mission) {
    return policy.inspections() == null
        ? mission
        : Math.max(policy.inspections().hours(), Math.min(mission, waitForInspection));
  }

  /** Reads the states as an inspection starts, and says whether it has found a hidden failure. */
  boolean inspect(double now) {
    followUp = null;
    if (component.inspections().get(0).missProbability() > 0
        && misses.nextDouble() < component.inspections().get(0).missProbability()) {
      return false;
    }
    if (failed) {
      return true;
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
        .ifPresent(
            t -> {
              nextInspection = now + t;
              waitForInspection = t;
            });
    return false;
  }

  void takeEffect(Job done, double now, SteppedQueue queue) {
    Job.Effect effect = done.effect();
    double kept = effect.sinceLastAction() ? ageAfterAction : 0;
    age = effect.renews() ? 0 : kept + effect.ageFactor() * (age - kept);
    ageAfterAction = age;
    sinceAction = 0;
    actions = effect.renews() ? 0 : actions + 1;
    for (int m = 0; m < modes.size(); m++) {
      SteppedMode mode = modes.get(m);
      int target = effect.restoresTo().get(m);
      mode.reduceDamage(effect);
      if (effect.renews()) {
        mode.renew();
      } else if (target >= 0
          && (target < mode.state || (mode.isLast() && mode.left <= SteppedSimulator.INSTANT))) {
        mode.enter(target);
      }
    }
    if (effect.renews()) {
      renewedAt = now;
      lastRenewal = now;
      if (policy.inspections() != null && policy.inspections().timing().serviceClock()) {
        nextInspection = now + policy.inspections().hours();
        waitForInspection = 0;
      }
    }
    boolean repair = done == component.onFailure();
    if (policy.atAge() != null && !queue.holds(this, action(policy.atAge()))) {
      ageActionOwed |= repair || age < policy.atAge().hours() - SteppedSimulator.INSTANT;
    }
    if (repair || effect.renews()) {
      failed = false;
      known = false;
      unseenAge = 0;
    }
  }
}
