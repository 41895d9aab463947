package dev.fettle.analysis.today;

import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.StageStarts;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills in what the ages and the calendar say of the past: how far the stages have come, and when
 * each hidden mode was last tested. Every choice then starts from the same plant.
 */
final class PastOfComponents {
  private PastOfComponents() {}

  static Setup addTo(Setup setup) {
    List<Component> components = new ArrayList<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component own = setup.components().get(c);
      List<Component.FailureMode> modes = new ArrayList<>();
      for (Component.FailureMode mode : own.modes()) {
        boolean inferred = mode.hidden() && Double.isNaN(mode.lastTested());
        modes.add(
            mode.with(
                aged(mode, own.initialAge()),
                inferred
                    ? lastTested(own, modes.size(), setup.policies().get(c))
                    : mode.lastTested()));
      }
      components.add(own.withModes(List.copyOf(modes)));
    }
    return SetupChanges.with(setup, List.copyOf(components), setup.policies(), setup.structure());
  }

  private static FailureModel aged(Component.FailureMode mode, double age) {
    return age > 0 && mode.model() instanceof MultiStateModel model
        ? new MultiStateModel(
            model.stages(), StageStarts.of(model.stages(), age, mode.initialState()))
        : mode.model();
  }

  /** One period before the next job that finds its failure. A finding is true today. */
  private static double lastTested(Component own, int mode, Policy policy) {
    if (Alternative.foundState(own.modes().get(mode)) >= 0) {
      return 0;
    }
    return policy.tasks().stream()
        .filter(task -> task.trigger() == Policy.Trigger.CALENDAR && task.recurs())
        .filter(task -> task.findsFailureOf(own, mode))
        .mapToDouble(task -> Math.max(0, task.hours() - task.timing().first()))
        .min()
        .orElse(own.initialAge());
  }
}
