package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.List;

/** Warns where a component's start or its repairs do not suit its failure modes. */
record ModeWarnings(Values values, List<Values> modeValues, List<Component.FailureMode> modes) {
  void log(Component component) {
    warnOfStages(component);
    warnOfWear(component);
    warnOfModesWithoutRepair(component);
  }

  /** Where only some modes have a repair, that of the others has probably been forgotten. */
  private void warnOfModesWithoutRepair(Component component) {
    for (int m = 0; m < modes.size() && component.repairs().findAny().isPresent(); m++) {
      if (component.repairOf(m) == null) {
        modeValues
            .get(m)
            .field()
            .warn(
                "never_repaired",
                "a failure by "
                    + Spelling.quote(modes.get(m).name())
                    + " is never repaired, though other modes are. Give it or the component an"
                    + " on_failure.");
      }
    }
  }

  private Field repairField(int mode) {
    return modes.get(mode).onFailure() == null
        ? values.field(ComponentReader.ON_FAILURE)
        : modeValues.get(mode).field(ModelReader.ON_FAILURE);
  }

  private void warnOfWear(Component component) {
    for (int m = 0; m < modes.size(); m++) {
      if (!(modes.get(m).model() instanceof MeasuredWear wear)) {
        continue;
      }
      int found = modes.get(m).initialState();
      int measured = wear.stateAt(wear.initialLevel());
      if (found >= 0 && !Double.isNaN(wear.initialLevel()) && found != measured) {
        values
            .field(ComponentReader.INITIAL_STATE)
            .warn(
                "no_effect",
                Spelling.quote(modes.get(m).name())
                    + " starts at its initial_level, which is in the state "
                    + Spelling.quote(wear.states().get(measured))
                    + ". Remove the one that is wrong.");
      }
      Job repair = component.repairOf(m);
      if (repair != null
          && !repair.effect().renews()
          && repair.effect().ageFactor() == 1
          && repair.effect().restoresTo().get(m) < 0) {
        repairField(m)
            .warn(
                "no_effect",
                "this repair leaves the level of "
                    + Spelling.quote(modes.get(m).name())
                    + " at its limit, so it fails again at once. Give it restores_to or an"
                    + " age_factor below 1, or let it renew.");
      }
    }
  }

  private void warnOfStages(Component component) {
    for (int m = 0; m < modes.size(); m++) {
      if (!(modes.get(m).model() instanceof MultiStateModel stages)) {
        continue;
      }
      String name = Spelling.quote(modes.get(m).name());
      if (component.initialAge() > 0 && modes.get(m).initialState() < 0) {
        values
            .field(ComponentReader.INITIAL_AGE)
            .warn(
                "stages_start_anew",
                "the stages of "
                    + name
                    + " do not follow the age, so they start from the first. Give an initial_state"
                    + " if the component is already worn.");
      }
      Job repair = component.repairOf(m);
      boolean ends =
          !stages
              .stages()
              .get(stages.stages().size() - 1)
              .lasts()
              .equals(new Distribution.Fixed(Units.NEVER));
      if (ends
          && repair != null
          && !repair.effect().renews()
          && repair.effect().restoresTo().get(m) < 0) {
        repairField(m)
            .warn(
                "no_effect",
                "this repair leaves "
                    + name
                    + " in its state, so once the last stage is over it fails again at once. Add"
                    + " restores_to, or let it renew.");
      }
    }
  }
}
