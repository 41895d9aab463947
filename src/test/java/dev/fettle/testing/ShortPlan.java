package dev.fettle.testing;

import dev.fettle.model.Job;
import dev.fettle.model.Policy;

/** The four tasks of a policy that is written with the short keys. Each is null if it is absent. */
record ShortPlan(Policy policy) {
  private Policy.Task find(Policy.Trigger trigger, boolean inspects) {
    return policy.tasks().stream()
        .filter(task -> task.trigger() == trigger && task.inspects() == inspects)
        .findFirst()
        .orElse(null);
  }

  Policy.Task atAge() {
    return find(Policy.Trigger.AGE, false);
  }

  Policy.Task every() {
    return find(Policy.Trigger.CALENDAR, false);
  }

  Policy.Task inspections() {
    return find(Policy.Trigger.CALENDAR, true);
  }

  Policy.Task onOpportunity() {
    return find(Policy.Trigger.OPPORTUNITY, false);
  }

  static int pool(Job job) {
    return job.parts().isEmpty() ? -1 : job.parts().get(0).pool();
  }
}
