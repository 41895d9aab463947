package dev.fettle.model;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.failure.MeasuredWear;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Says what a setup's policy is, in sentences for a planner. */
public final class PolicyDescription {
  private final TimeWords times;

  public PolicyDescription(TimeWords times) {
    this.times = times;
  }

  /** One line for each component with planned work, then the crews, spares and shutdowns. */
  public static List<String> describe(Setup setup, TimeWords times) {
    return new PolicyDescription(times).lines(setup);
  }

  private List<String> lines(Setup setup) {
    Map<String, List<String>> byPlan = new LinkedHashMap<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      byPlan
          .computeIfAbsent(plan(component, setup.policies().get(c)), plan -> new ArrayList<>())
          .add(
              component.name()
                  + (component.count() == 1 ? "" : " (each of " + component.count() + ")"));
    }
    List<String> lines = new ArrayList<>();
    byPlan.forEach((plan, names) -> lines.add(listed(names) + ": " + plan));
    if (setup.crews().areLimited()) {
      lines.add("crews: " + setup.crews().count());
    }
    for (Setup.SparePool pool : setup.spares()) {
      lines.add(
          pool.name()
              + ": keep "
              + pool.stock()
              + " in stock"
              + (pool.orderQuantity() == 1
                  ? ""
                  : ", and order " + pool.orderQuantity() + " at a time"));
    }
    Shutdowns shutdowns = setup.shutdowns();
    if (shutdowns.period() < Units.NEVER) {
      lines.add(
          "shutdowns: "
              + times.text(shutdowns.listed().get(0).lasts())
              + when(
                  new Policy.Timing(
                      Policy.Trigger.CALENDAR, shutdowns.period(), shutdowns.start(0), false)));
    } else if (!shutdowns.isEmpty()) {
      lines.add(
          "shutdowns: at "
              + listed(shutdowns.listed().stream().map(each -> times.text(each.start())).toList()));
    }
    return lines;
  }

  private static String listed(List<String> names) {
    return names.size() <= 6
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 4)) + " and " + (names.size() - 4) + " more";
  }

  private String plan(Component component, Policy policy) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("run to failure");
    for (Policy.Task task : policy.tasks()) {
      Job job = task.jobOf(component);
      boolean plain = task.inspects() && job.name().equals("inspection");
      parts.add((plain ? "inspect" : job.name()) + when(task.timing()) + wait(job));
      task.responses().forEach(response -> parts.add(response(component, response)));
    }
    return parts.toString();
  }

  /** When a task falls due, in words that follow its name after a space. */
  public String when(Policy.Timing timing) {
    String hours = times.text(timing.hours());
    String first = times.text(timing.first());
    return switch (timing.trigger()) {
      case AGE -> " at an age of " + hours;
      case OPPORTUNITY -> " during other outages from an age of " + hours;
      case CALENDAR ->
          timing.hours() == Units.NEVER
              ? " at " + first
              : " every "
                  + hours.replaceFirst("^1 (?=day|week|month|year)", "")
                  + (timing.serviceClock() ? " since the last renewal" : "")
                  + (timing.first() == timing.hours() ? "" : ", first at " + first);
    };
  }

  private static String wait(Job job) {
    return job.waitsForShutdown() ? ", in the next shutdown" : "";
  }

  /** The levels that a state of measured wear stands for, since a policy may choose them. */
  private static String levels(Component.FailureMode mode, int state) {
    if (!(mode.model() instanceof MeasuredWear wear)) {
      return "";
    }
    String from = Numbers.readable(wear.thresholds().get(state).level());
    return " (level "
        + from
        + (state + 1 < wear.thresholds().size()
            ? " to " + Numbers.readable(wear.endOf(state))
            : " or more")
        + ")";
  }

  /** What to do on one finding. */
  public String response(Component component, Policy.Response response) {
    Component.FailureMode mode = component.modes().get(response.mode());
    boolean several =
        component.modes().stream().filter(m -> !m.model().states().isEmpty()).count() > 1;
    StringJoiner steps = new StringJoiner(" and ");
    if (response.action() >= 0) {
      Job action = component.actions().get(response.action());
      steps.add(action.name() + wait(action));
    }
    if (!Double.isNaN(response.nextInspection())) {
      steps.add(
          response.nextInspection() == Units.NEVER
              ? "stop inspecting"
              : "inspect again after " + times.text(response.nextInspection()));
    }
    return "if "
        + (several ? mode.name() + " is " : "found ")
        + mode.model().states().get(response.state())
        + levels(mode, response.state())
        + ", "
        + steps;
  }
}
