package dev.fettle.model;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Says what a setup's policy is, in sentences for a planner. */
public final class PolicyDescription {
  private PolicyDescription() {}

  /** One line for each component with planned work, then the crews and spares. */
  public static List<String> describe(Setup setup) {
    Map<String, List<String>> byPlan = new LinkedHashMap<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      byPlan
          .computeIfAbsent(plan(component, setup.policies().get(c)), plan -> new ArrayList<>())
          .add(component.name());
    }
    List<String> lines = new ArrayList<>();
    byPlan.forEach((plan, names) -> lines.add(listed(names) + ": " + plan));
    if (!setup.crews().equals(Setup.Crews.UNLIMITED)) {
      lines.add("crews: " + setup.crews().count());
    }
    setup.spares().forEach(pool -> lines.add(pool.name() + ": keep " + pool.stock() + " in stock"));
    return lines;
  }

  private static String listed(List<String> names) {
    return names.size() <= 6
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 4)) + " and " + (names.size() - 4) + " more";
  }

  private static String plan(Component component, Policy policy) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("run to failure");
    if (policy.atAge() != null) {
      parts.add(
          action(component, policy.atAge())
              + " at an age of "
              + Numbers.hours(policy.atAge().hours()));
    }
    if (policy.every() != null) {
      parts.add(
          action(component, policy.every()) + " every " + Numbers.hours(policy.every().hours()));
    }
    Policy.Inspections inspections = policy.inspections();
    if (inspections != null) {
      String first =
          inspections.first() == inspections.period()
              ? ""
              : ", first at " + Numbers.hours(inspections.first());
      parts.add(
          inspections.period() == Units.NEVER
              ? "inspect at " + Numbers.hours(inspections.first())
              : "inspect every "
                  + Numbers.hours(inspections.period())
                  + (inspections.serviceClock() ? " since the last renewal" : "")
                  + first);
      inspections.responses().forEach(response -> parts.add(response(component, response)));
    }
    if (policy.onOpportunity() != null) {
      parts.add(
          action(component, policy.onOpportunity())
              + " during other outages from an age of "
              + Numbers.hours(policy.onOpportunity().hours()));
    }
    return parts.toString();
  }

  private static String action(Component component, Policy.Trigger trigger) {
    return component.actions().get(trigger.action()).name();
  }

  private static String response(Component component, Policy.Response response) {
    Component.FailureMode mode = component.modes().get(response.mode());
    boolean several =
        component.modes().stream().filter(m -> !m.model().states().isEmpty()).count() > 1;
    StringJoiner steps = new StringJoiner(" and ");
    if (response.action() >= 0) {
      steps.add(component.actions().get(response.action()).name());
    }
    if (!Double.isNaN(response.nextInspection())) {
      steps.add(
          response.nextInspection() == Units.NEVER
              ? "stop inspecting"
              : "inspect again after " + Numbers.hours(response.nextInspection()));
    }
    return "if "
        + (several ? mode.name() + " is " : "found ")
        + mode.model().states().get(response.state())
        + ", "
        + steps;
  }
}
