package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One task of one copy: when it is due, and what its inspection finds. */
final class SteppedTask {
  final Policy.Task line;
  final SteppedJob job;

  /** Its next time on the calendar. */
  double next;

  /** Whether its job falls due as soon as the age is at the limit. */
  boolean owed;

  /** Whether it is a named task whose age has been reached, and which waits for its turn. */
  boolean reached;

  /** The action that its last inspection has called for; null for none. */
  SteppedJob followUp;

  private final SteppedPart part;
  private Component.Inspection inspection;
  private RandomStream misses;
  private RandomStream falseAlarms;
  private RandomStream measurements;

  /** The wait that a first time or then_inspect_every has set; 0 if there is none. */
  private double wait;

  SteppedTask(SteppedPart part, Policy.Task line, long key) {
    this.part = part;
    this.line = line;
    next = is(Policy.Trigger.CALENDAR) ? line.timing().first() : Units.NEVER;
    wait = next;
    owed = is(Policy.Trigger.AGE);
    if (!line.inspects()) {
      job = part.actions.get(line.job());
      return;
    }
    inspection = part.component.inspections().get(line.job());
    long earlier = part.tasks.stream().filter(task -> task.inspection == inspection).count();
    String variant = earlier == 0 ? "" : " " + earlier;
    String name = inspection.job().name();
    String own = (name.equals("inspection") ? "" : " " + name) + variant;
    job = new SteppedJob(inspection.job(), SteppedJob.Kind.INSPECTION, part.name, variant, key);
    misses = SteppedSimulator.stream(key, part.name, "misses" + own);
    falseAlarms = SteppedSimulator.stream(key, part.name, "false alarms" + own);
    measurements = SteppedSimulator.stream(key, part.name, "measurements" + own);
  }

  boolean is(Policy.Trigger trigger) {
    return line.trigger() == trigger;
  }

  /** Its place among the tasks that fall due at one instant. */
  int rank() {
    return line.named() ? 3 : is(Policy.Trigger.AGE) ? 0 : line.inspects() ? 2 : 1;
  }

  /** The age that the part still seems to lack. */
  double ageToGo() {
    return line.hours() - part.age - part.unseenAge;
  }

  boolean isOldEnough() {
    return ageToGo() <= SteppedClock.INSTANT;
  }

  boolean isDueByAge() {
    return !part.known && (reached || (owed && !part.stopped && isOldEnough()));
  }

  void moveOn() {
    next += line.hours();
    wait = 0;
  }

  void partWasRenewed(double now) {
    if (line.timing().serviceClock()) {
      next = now + line.hours();
      wait = 0;
    }
  }

  boolean watches(int mode) {
    return is(Policy.Trigger.CALENDAR)
        && inspection != null
        && inspection.finds().contains(mode)
        && line.hours() < Units.NEVER;
  }

  /** What rules take for the time between its inspections. */
  double period(Setup setup) {
    double mission = setup.grid().mission();
    double longest = Math.max(wait, job.job.delay().quantile(0.5));
    if (job.job.waitsForShutdown()) {
      longest = Math.max(longest, betweenShutdowns(setup.shutdowns(), mission));
    }
    return Math.max(line.hours(), Math.min(mission, longest));
  }

  private static double betweenShutdowns(Shutdowns shutdowns, double mission) {
    if (shutdowns.period() < Units.NEVER) {
      return shutdowns.period();
    }
    List<Double> times = new ArrayList<>(List.of(0.0));
    shutdowns.listed().forEach(stop -> times.add(Math.min(mission, stop.start())));
    times.add(mission);
    return IntStream.range(1, times.size())
        .mapToDouble(i -> times.get(i) - times.get(i - 1))
        .max()
        .orElseThrow();
  }

  /** Reads the states as its inspection starts, and says whether it has found a hidden failure. */
  boolean inspect(double now) {
    followUp = null;
    int[] states = IntStream.range(0, part.modes.size()).map(this::reported).toArray();
    if (happens(inspection.missProbability(), misses)) {
      return false;
    }
    if (part.failed && inspection.finds().contains(part.failedMode)) {
      return true;
    }
    List<Policy.Response> found = new ArrayList<>();
    for (int m = 0; m < part.modes.size(); m++) {
      int mode = m;
      line.responses().stream()
          .filter(response -> response.mode() == mode && response.state() == states[mode])
          .forEach(found::add);
    }
    found.stream()
        .mapToInt(Policy.Response::action)
        .filter(action -> action >= 0)
        .max()
        .ifPresent(action -> followUp = part.actions.get(action));
    found.stream()
        .mapToDouble(Policy.Response::nextInspection)
        .filter(hours -> !Double.isNaN(hours))
        .min()
        .ifPresent(
            hours -> {
              next = now + hours;
              wait = hours;
            });
    return false;
  }

  /** The state that a mode seems to be in; -1 if the inspection cannot see it. */
  private int reported(int mode) {
    if (!inspection.finds().contains(mode)) {
      return -1;
    }
    SteppedWear wear = part.modes.get(mode).wear;
    double sd = inspection.measurementErrors().get(mode);
    int state =
        wear == null
            ? part.modes.get(mode).state
            : wear.stateOf(wear.level + (sd == 0 ? 0 : sd * measurements.nextNormal()));
    return happens(inspection.falseAlarm(), falseAlarms) && state == 0 ? 1 : state;
  }

  private static boolean happens(double chance, RandomStream stream) {
    return chance > 0 && stream.nextDouble() < chance;
  }
}
