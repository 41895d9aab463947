package dev.fettle.model;

import dev.fettle.base.Units;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one component is maintained. What has no effect is left out, so that two policies which
 * behave alike are equal.
 *
 * @param tasks in the order in which they go if they fall due together
 */
public record Policy(List<Task> tasks) {
  public static final Policy RUN_TO_FAILURE = new Policy(List.of());

  /** What makes a task fall due. */
  public enum Trigger {
    AGE,
    CALENDAR,
    OPPORTUNITY
  }

  /**
   * When a task falls due.
   *
   * @param hours the age or the period. The period of a single job is infinite.
   * @param first the first time on the calendar. A task at an age is held back until this time, or
   *     until the component is renewed.
   * @param serviceClock whether the calendar starts again at each renewal
   */
  public record Timing(Trigger trigger, double hours, double first, boolean serviceClock) {
    public static Timing of(Trigger trigger, double hours) {
      return new Timing(trigger, hours, trigger == Trigger.CALENDAR ? hours : 0, false);
    }
  }

  /**
   * One line of a policy.
   *
   * @param job the index of the component's inspection or action
   * @param responses what follows an inspection
   * @param named false for a task that is written with a key of its own, such as {@code at_age}.
   *     Its action finds a hidden failure even if it does not renew.
   */
  public record Task(
      Timing timing, boolean inspects, int job, List<Response> responses, boolean named) {
    public Trigger trigger() {
      return timing.trigger;
    }

    public double hours() {
      return timing.hours;
    }

    /** Whether it comes again and again by itself, with no stop to wait for. */
    public boolean recurs() {
      return timing.trigger != Trigger.OPPORTUNITY && timing.hours < Units.NEVER;
    }

    /** The job that it calls for. */
    public Job jobOf(Component component) {
      return inspects ? component.inspections().get(job).job() : component.actions().get(job);
    }

    /** The actions that it can lead to, by itself or by a finding. */
    public Stream<Job> actionsOf(Component component) {
      return (inspects ? responses.stream().mapToInt(Response::action) : IntStream.of(job))
          .filter(action -> action >= 0)
          .mapToObj(component.actions()::get);
    }

    /** Whether its job comes upon a hidden failure by a mode. */
    public boolean findsFailureOf(Component component, int mode) {
      return inspects
          ? component.inspections().get(job).finds().contains(mode)
          : !named || jobOf(component).effect().renews();
    }

    /** Whether it is an inspection on the calendar that can see a mode. */
    public boolean watches(Component component, int mode) {
      return inspects
          && timing.trigger == Trigger.CALENDAR
          && component.inspections().get(job).finds().contains(mode);
    }

    /**
     * The time between its jobs on the calendar. Only one of them waits at a time, so a delay or a
     * wait for a shutdown can make that longer than the period.
     */
    public double keptPeriod(Component component, Shutdowns shutdowns, double longestWait) {
      Job called = jobOf(component);
      double wait =
          Math.max(
              called.delay().quantile(0.5),
              called.waitsForShutdown() ? shutdowns.longestGap(longestWait) : 0);
      return recurs() ? Math.max(timing.hours, Math.min(wait, longestWait)) : longestWait;
    }

    private Task slipped(double factor) {
      return new Task(
          new Timing(
              timing.trigger,
              Units.tidy(timing.hours * factor),
              Units.tidy(timing.first * factor),
              timing.serviceClock),
          inspects,
          job,
          responses.stream()
              .map(
                  r ->
                      new Response(
                          r.mode, r.state, r.action, Units.tidy(r.nextInspection * factor)))
              .toList(),
          named);
    }
  }

  /**
   * What follows when a mode is found in a state.
   *
   * @param action the action's index; -1 for none
   * @param nextInspection hours to the next inspection; NaN to keep the schedule
   */
  public record Response(int mode, int state, int action, double nextInspection) {}

  /** This policy with every period and age multiplied. */
  public Policy slipped(double factor) {
    return new Policy(tasks.stream().map(task -> task.slipped(factor)).toList());
  }

  /**
   * What the rules of a mode read as {@code inspection_period}: the shortest period among the
   * inspections that can see the mode.
   */
  public double inspectionPeriod(
      Component component, int mode, Shutdowns shutdowns, double longestWait) {
    return tasks.stream()
        .filter(task -> task.watches(component, mode) && task.recurs())
        .mapToDouble(task -> task.keptPeriod(component, shutdowns, longestWait))
        .min()
        .orElse(longestWait);
  }

  /** Whether some task comes upon a hidden failure by a mode. */
  public boolean findsFailureOf(Component component, int mode) {
    return tasks.stream().anyMatch(task -> task.findsFailureOf(component, mode));
  }

  /** The shortest age or period at which it renews the component; infinite if it never does. */
  public double renewalInterval(Component component) {
    return tasks.stream()
        .filter(task -> task.recurs() && task.jobOf(component).effect().renews())
        .mapToDouble(Task::hours)
        .min()
        .orElse(Units.NEVER);
  }
}
