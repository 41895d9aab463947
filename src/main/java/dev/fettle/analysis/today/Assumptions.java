package dev.fettle.analysis.today;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Says what advice takes for granted, where a study does not say how today or the future looks. */
final class Assumptions {
  private Assumptions() {}

  static List<String> of(PlantFromToday plant) {
    Setup setup = plant.nominal();
    List<Policy.Task> tasks =
        setup.policies().stream().flatMap(policy -> policy.tasks().stream()).toList();
    List<String> all = new ArrayList<>();
    all.add(
        "No component is known to have failed, and the plant runs on for ever under the policy. The"
            + " study's mission plays no part.");
    if (tasks.stream().anyMatch(task -> task.trigger() == Policy.Trigger.CALENDAR)
        || setup.shutdowns().period() < Units.NEVER) {
      all.add(
          "The calendar starts today. A job or a shutdown without a first time (first, or"
              + " first_inspection) comes after one whole period, as if it had just been done.");
    }
    all.addAll(ofFindings(setup));
    if (setup.components().stream().filter(each -> !each.actions().isEmpty()).count() > 1) {
      all.add(
          "Each job is weighed as if it were the only one today. If components back each other up,"
              + " do their jobs one after the other.");
    }
    if (setup.components().stream().anyMatch(Component::hasHiddenMode)) {
      all.add(
          "A hidden mode may have failed since its last test, from which the next is counted."
              + " Without last_tested, that test was one period before the next, or never if none"
              + " is on the calendar.");
    }
    if (!setup.spares().isEmpty()) {
      all.add("The shelves hold their full stock of spares today.");
    }
    if (!plant.recordsThatEnd().isEmpty()) {
      all.add(
          "Today is the first row of each record. Where a record ends, it starts again: "
              + plant.recordsThatEnd().stream()
                  .map(Spelling::quote)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (setup.ruleChains().flatMap(RuleChain::sources).anyMatch(RuleChain.BuiltIn.TIME::equals)) {
      all.add("Rules that read the time see 0 today, and it counts on without end.");
    }
    if (!setup.shutdowns().isEmpty() && setup.shutdowns().period() == Units.NEVER) {
      all.add(
          "No shutdown comes after the last one in the list, so a job that waits for a later one is"
              + " never done.");
    }
    return all;
  }

  private static List<String> ofFindings(Setup setup) {
    Set<String> all = new LinkedHashSet<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      if (Alternative.all(setup, c).stream().anyMatch(each -> each.isPrescribed(setup))) {
        all.add(
            "The job that the policy prescribes for a last finding has not been ordered yet. It is"
                + " on the work list, unless it clearly loses or another choice is better.");
      }
      if (!component.inspections().isEmpty()
          && component.modes().stream().anyMatch(mode -> !mode.model().states().isEmpty())
          && setup.policies().get(c).tasks().stream()
              .allMatch(task -> task.responses().isEmpty())) {
        all.add(
            "The policy does not act on the state of "
                + Spelling.quote(component.name())
                + ", so knowing that state saves nothing. Give it when_found to value an"
                + " inspection.");
      }
      for (Component.FailureMode mode : component.modes()) {
        if (mode.model() instanceof MultiStateModel stages && component.initialAge() > 0) {
          all.add(
              stages.starts().places().isEmpty()
                  ? "The stages of "
                      + Spelling.quote(mode.name())
                      + " allow no part of that age and finding, so its stage starts anew today."
                      + " That understates the risk, so check the age and the stages."
                  : "A part has been passing through its stages for the whole of its age. Without a"
                      + " finding it may be in any of them, as likely as its age makes each.");
        }
        if (mode.model() instanceof MeasuredWear wear) {
          if (!Double.isNaN(wear.initialLevel())) {
            all.add("A measured level is taken as the true level today.");
          } else if (mode.initialState() >= 0 && component.initialAge() > 0) {
            all.add(
                "Measured wear that has a finding but no level may be at any level of that state,"
                    + " as likely as its age makes each. Give initial_level if you have it.");
          } else if (mode.initialState() >= 0) {
            all.add(
                "Measured wear that has a finding but no level and no age is at the lowest level of"
                    + " that state. That understates the risk, so give initial_level if you have"
                    + " it.");
          }
        }
      }
    }
    return List.copyOf(all);
  }
}
