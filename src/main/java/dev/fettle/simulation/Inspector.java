package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Policy;
import org.jspecify.annotations.Nullable;

/** One unit's inspections: when they fall, what they find and what is to follow. */
final class Inspector {
  final Schedule schedule;

  /** The job that the last inspection called for, and the failure mode that it was for. */
  @Nullable JobRun followUp;

  int cause;

  private final Unit unit;
  private final Policy.@Nullable Inspections plan;
  private final RandomStream misses;
  private final double missProbability;

  Inspector(Unit unit) {
    this.unit = unit;
    plan = unit.policy.inspections();
    schedule = new Schedule(plan == null ? Units.NEVER : plan.period());
    if (plan != null) {
      plan.responses().forEach(each -> unit.modes[each.mode()].responses[each.state()] = each);
    }
    misses = new RandomStream(unit.component.name(), "misses");
    missProbability = unit.history.neverFails ? 0 : unit.component.missProbability();
  }

  void start(long key) {
    misses.restart(key);
    schedule.restart(plan == null ? Units.NEVER : plan.first());
    followUp = null;
  }

  void renewed(double now) {
    if (plan != null && plan.serviceClock()) {
      schedule.restart(now + plan.period());
    }
  }

  /** Reads the unit's states as an inspection starts, and says whether it saw them. */
  boolean inspect(double now) {
    followUp = null;
    if (missProbability > 0 && misses.nextDouble() < missProbability) {
      return false;
    }
    if (unit.failed) {
      followUp = unit.repair;
      cause = unit.failedMode;
      unit.known = true;
      return true;
    }
    int action = -1;
    double next = Double.NaN;
    for (ModeRun mode = unit.firstMode; mode != null; mode = mode.next) {
      Policy.Response response = mode.responses[mode.state];
      if (response != null) {
        if (response.action() > action) {
          action = response.action();
          cause = response.mode();
        }
        next =
            Double.isNaN(next) || response.nextInspection() < next
                ? response.nextInspection()
                : next;
      }
    }
    followUp = action < 0 ? null : unit.actionJobs[action];
    if (!Double.isNaN(next)) {
      schedule.restart(now + next);
    }
    return true;
  }
}
