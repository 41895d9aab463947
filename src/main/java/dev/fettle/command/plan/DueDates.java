package dev.fettle.command.plan;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.result.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Works out when tasks fall due, as far as that is known before the plant runs. */
final class DueDates {
  /** How far ahead the dates of a long run go. */
  private static final double LONG_RUN = 10 * Units.YEAR;

  private static final int MOST_LISTED = 600;

  private final Shutdowns shutdowns;
  private final double end;

  DueDates(Setup setup) {
    shutdowns = setup.shutdowns();
    end = setup.longRun() == null ? setup.grid().mission() : LONG_RUN;
  }

  Plan.Dates of(Component component, Policy policy, Policy.Task task) {
    if (task.trigger() == Policy.Trigger.OPPORTUNITY) {
      return Plan.Dates.NONE;
    }
    boolean byAge = task.trigger() == Policy.Trigger.AGE;
    boolean restarts = task.timing().serviceClock();
    double first = first(component, task);
    double period = byAge ? Units.NEVER : task.hours();
    double until = restarts ? Math.min(end, renewalByOthers(component, policy, task)) : end;
    String caveat =
        byAge
            ? "This date holds if the component runs without a stop and is not renewed before."
                + " The later ones depend on its age."
            : restarts
                ? "Count again from each renewal."
                : task.responses().stream().anyMatch(r -> !Double.isNaN(r.nextInspection()))
                    ? "A finding can move the later dates."
                    : "";
    return task.jobOf(component).waitsForShutdown()
        ? inShutdowns(first, period, until, caveat)
        : evenly(first, period, until, caveat);
  }

  private static double first(Component component, Policy.Task task) {
    return task.trigger() == Policy.Trigger.AGE
        ? Math.max(task.timing().first(), task.hours() - component.initialAge())
        : task.timing().first();
  }

  /** When another task first renews the component, and so restarts this one's clock. */
  private static double renewalByOthers(Component component, Policy policy, Policy.Task task) {
    return policy.tasks().stream()
        .filter(other -> !other.equals(task) && other.trigger() != Policy.Trigger.OPPORTUNITY)
        .filter(other -> other.jobOf(component).effect().renews())
        .mapToDouble(other -> first(component, other))
        .min()
        .orElse(Units.NEVER);
  }

  /** The dates of a shutdown that comes at this time, and again if the shutdowns repeat. */
  Plan.Dates ofShutdown(double start) {
    return evenly(start, shutdowns.period(), end, "");
  }

  private static Plan.Dates evenly(double first, double period, double until, String caveat) {
    long count = first < until ? Math.max(1, (long) Math.ceil((until - first) / period - 1e-9)) : 0;
    return new Plan.Dates(
        LongStream.range(0, Math.min(count, MOST_LISTED))
            .mapToObj(n -> n == 0 ? first : Units.tidy(first + n * period))
            .toList(),
        count,
        count > 1 ? period : Double.NaN,
        caveat);
  }

  /** A job that falls due several times before a shutdown is done once in it. */
  private Plan.Dates inShutdowns(double first, double period, double until, String caveat) {
    List<Double> times = new ArrayList<>();
    long count = 0;
    double due = first;
    for (long number = 0; due < until && shutdowns.start(number) < end; number++) {
      double start = shutdowns.start(number);
      if (due <= start || due < shutdowns.end(number)) {
        if (count++ < MOST_LISTED) {
          times.add(Math.max(due, start));
        }
        double passed = Math.floor((shutdowns.end(number) - first) / period + 1e-9);
        due = Units.tidy(first + (passed + 1) * period);
      }
    }
    return new Plan.Dates(times, count, Double.NaN, caveat);
  }
}
