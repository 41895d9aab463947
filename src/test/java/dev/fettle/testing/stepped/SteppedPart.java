package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.condition.Condition;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One copy of a component in {@link SteppedSimulator}, with its own totals. */
final class SteppedPart {
  /** Under keys such as "downtime" and "swap dropped". */
  final Map<String, Double> totals = new HashMap<>();

  final Component component;
  final String name;
  final List<SteppedMode> modes = new ArrayList<>();
  final List<SteppedJob> actions = new ArrayList<>();
  final List<SteppedTask> tasks = new ArrayList<>();
  final RandomStream switches;
  final RandomStream commonCauses;
  double age;
  double sinceAction;
  double failedAt;

  /** The age that it seems to have gained since a hidden failure. */
  double unseenAge;

  boolean failed;
  boolean known;

  /** The mode of its last failure; -1 if it was tripped or failed to start. */
  int failedMode;

  /** Whether it is under a job that is not online. */
  boolean stopped;

  boolean switchedIn = true;

  /** The job under way; null for none. */
  SteppedJob job;

  /** How that job was called for. */
  SteppedQueue.Request request;

  /** The hours of work that are left of that job. */
  double work;

  private final Map<Integer, SteppedJob> repairs = new HashMap<>();
  private double ageAfterAction;
  private double unseenAgeAfterAction;
  private double renewedAt;
  private boolean wasRenewed;
  private int actionCount;

  SteppedPart(Component component, int copy, Policy policy, long key) {
    this.component = component;
    name = copy == 0 ? component.name() : component.nameOf(copy);
    addRepair(-1, component.onFailure(), "", key);
    for (Component.FailureMode mode : component.modes()) {
      addRepair(modes.size(), mode.onFailure(), " " + mode.name(), key);
      modes.add(new SteppedMode(component, name, mode, key));
    }
    component
        .actions()
        .forEach(
            action -> actions.add(new SteppedJob(action, SteppedJob.Kind.ACTION, name, "", key)));
    policy.tasks().forEach(line -> tasks.add(new SteppedTask(this, line, key)));
    switches = SteppedSimulator.stream(key, name, "switches");
    commonCauses = SteppedSimulator.stream(key, name, "common causes");
    age = component.initialAge();
    ageAfterAction = age;
  }

  private void addRepair(int mode, Job repair, String variant, long key) {
    if (repair != null) {
      repairs.put(mode, new SteppedJob(repair, SteppedJob.Kind.REPAIR, name, variant, key));
    }
  }

  /** The repair of its last failure; null if there is none. */
  SteppedJob repair() {
    return repairs.getOrDefault(failedMode, repairs.get(-1));
  }

  SteppedTask taskOf(SteppedJob inspection) {
    return tasks.stream().filter(task -> task.job == inspection).findFirst().orElseThrow();
  }

  void add(String total, double amount) {
    totals.merge(total, amount, Double::sum);
  }

  void count(SteppedJob planned, String fate) {
    add(planned.job.name() + " " + fate, 1);
  }

  boolean isDown() {
    return failed || stopped;
  }

  boolean isKnownDown() {
    return known || stopped;
  }

  boolean isRenewedAnyway(double now) {
    return (wasRenewed && now <= renewedAt + SteppedClock.INSTANT)
        || (job != null && job.renews() && !job.job.online())
        || (known && repair() != null && repair().renews());
  }

  void readRules(Setup setup, double now) {
    for (int m = 0; m < modes.size(); m++) {
      int mode = m;
      modes.get(m).read(source -> input(source, mode, setup, now));
    }
  }

  void start(Setup setup) {
    for (int m = 0; m < modes.size(); m++) {
      int mode = m;
      modes
          .get(m)
          .start(
              component.modes().get(m).initialState(),
              age,
              setup.grid(),
              source -> input(source, mode, setup, 0));
    }
  }

  /** Reads the paces that wait for it, with the conditions of the last grid point. */
  void readPaces(Setup setup, double lastPoint) {
    for (int m = 0; m < modes.size(); m++) {
      int mode = m;
      SteppedWear wear = modes.get(m).wear;
      if (wear != null && wear.awaitsReading) {
        wear.read(source -> input(source, mode, setup, lastPoint));
      }
    }
  }

  private static double onGrid(double hours, double step) {
    return Math.floor(hours / step + 0.5 + 1e-9) * step;
  }

  private double input(RuleChain.Source source, int mode, Setup setup, double now) {
    double step = setup.grid().step();
    if (source instanceof RuleChain.Measured measured) {
      Condition condition = measured.condition();
      double from = onGrid(renewedAt, step);
      double area = 0;
      // The rows of the records that this is used on lie on the grid, so trapezoids are exact.
      for (double time = from; measured.mean() && time < now; time += step) {
        area += step * (condition.value(time) + condition.value(time + step)) / 2;
      }
      return measured.mean() && from < now ? area / (now - from) : condition.value(now);
    }
    return switch ((RuleChain.BuiltIn) source) {
      case AGE -> onGrid(age, step);
      case SINCE_ACTION -> onGrid(sinceAction, step);
      case ACTIONS -> actionCount;
      case TIME -> now;
      case INSPECTION_PERIOD ->
          tasks.stream()
              .filter(task -> task.watches(mode))
              .mapToDouble(task -> task.period(setup))
              .min()
              .orElse(setup.grid().mission());
    };
  }

  /** An action or a repair has ended. */
  void takeEffect(SteppedJob done, double now) {
    Job.Effect effect = done.job.effect();
    double kept = effect.sinceLastAction() ? ageAfterAction : 0;
    double unseenKept = effect.sinceLastAction() ? unseenAgeAfterAction : 0;
    age = effect.renews() ? 0 : kept + effect.ageFactor() * (age - kept);
    unseenAge = unseenKept + effect.ageFactor() * (unseenAge - unseenKept);
    ageAfterAction = age;
    sinceAction = 0;
    actionCount = effect.renews() ? 0 : actionCount + 1;
    for (int m = 0; m < modes.size(); m++) {
      SteppedMode mode = modes.get(m);
      int target = effect.restoresTo().get(m);
      mode.reduceDamage(effect);
      if (mode.wear != null) {
        mode.wear.takeEffect(effect, target);
      } else if (effect.renews()) {
        mode.renew();
      } else if (target >= 0
          && (target < mode.state || (mode.isLast() && mode.left <= SteppedClock.INSTANT))) {
        mode.enter(target);
      }
    }
    if (effect.renews()) {
      renewedAt = now;
      wasRenewed = true;
      tasks.forEach(task -> task.partWasRenewed(now));
    }
    if (done.isRepair() || effect.renews()) {
      failed = false;
      known = false;
      unseenAge = 0;
    }
    unseenAgeAfterAction = unseenAge;
  }
}
