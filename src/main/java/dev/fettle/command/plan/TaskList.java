package dev.fettle.command.plan;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.failure.Distribution;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.result.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lists the tasks of setups, one line for each. */
final class TaskList {
  private static final int QUANTILES = 4000;

  private final PolicyDescription words;
  private final Map<Distribution, Double> means = new HashMap<>();

  TaskList(TimeWords times) {
    words = new PolicyDescription(times);
  }

  /** Each component's tasks and the jobs that follow a finding, and then the shutdowns. */
  List<Plan.Task> of(Setup setup) {
    List<Plan.Task> tasks = new ArrayList<>();
    DueDates dates = new DueDates(setup);
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      Policy policy = setup.policies().get(c);
      for (Policy.Task task : policy.tasks()) {
        Job job = task.jobOf(component);
        Plan.Trigger trigger = trigger(task.timing());
        tasks.add(
            new Plan.Task(
                component.name(),
                component.count(),
                job.name(),
                trigger,
                trigger == Plan.Trigger.ONCE ? Double.NaN : task.hours(),
                words.when(task.timing()).strip(),
                work(setup, job),
                task.responses().stream()
                    .map(response -> words.response(component, response))
                    .toList(),
                dates.of(component, policy, task)));
      }
      policy.tasks().stream()
          .filter(Policy.Task::inspects)
          .flatMap(task -> task.actionsOf(component))
          .distinct()
          .forEach(job -> tasks.add(onFinding(setup, component, job)));
    }
    setup.shutdowns().listed().forEach(stop -> tasks.add(shutdown(setup.shutdowns(), stop, dates)));
    return tasks;
  }

  private Plan.Task onFinding(Setup setup, Component component, Job job) {
    return new Plan.Task(
        component.name(),
        component.count(),
        job.name(),
        Plan.Trigger.FINDING,
        Double.NaN,
        "after a finding",
        work(setup, job),
        List.of(),
        Plan.Dates.NONE);
  }

  private Plan.Task shutdown(Shutdowns all, Shutdowns.Shutdown stop, DueDates dates) {
    Policy.Timing timing =
        new Policy.Timing(Policy.Trigger.CALENDAR, all.period(), stop.start(), false);
    return new Plan.Task(
        "",
        1,
        "shutdown",
        trigger(timing),
        all.period() < Units.NEVER ? all.period() : Double.NaN,
        words.when(timing).strip(),
        new Plan.Work(stop.lasts(), all.cost(), true, false, List.of()),
        List.of(),
        dates.ofShutdown(stop.start()));
  }

  private static Plan.Trigger trigger(Policy.Timing timing) {
    return switch (timing.trigger()) {
      case AGE -> Plan.Trigger.AGE;
      case OPPORTUNITY -> Plan.Trigger.OPPORTUNITY;
      case CALENDAR ->
          timing.hours() == Units.NEVER
              ? Plan.Trigger.ONCE
              : timing.serviceClock() ? Plan.Trigger.SINCE_RENEWAL : Plan.Trigger.CALENDAR;
    };
  }

  private Plan.Work work(Setup setup, Job job) {
    return new Plan.Work(
        means.computeIfAbsent(job.duration(), TaskList::mean),
        job.cost(),
        !job.online(),
        job.waitsForShutdown(),
        job.parts().stream()
            .map(part -> part.count() + " × " + setup.spares().get(part.pool()).name())
            .toList());
  }

  /** The mean of a random time, to three digits. */
  private static double mean(Distribution time) {
    if (time instanceof Distribution.Fixed fixed) {
      return fixed.value();
    }
    double sum =
        IntStream.range(0, QUANTILES).mapToDouble(i -> time.quantile((i + 0.5) / QUANTILES)).sum();
    return Double.parseDouble(Numbers.rounded(sum / QUANTILES, 3));
  }
}
