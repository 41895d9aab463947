package dev.fettle.simulation.task;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Availability;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.job.Call;
import dev.fettle.simulation.job.Inspection;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.Findings;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.FailureModes;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the states when one task's inspection starts, and decides what is to follow. */
final class Inspector implements Inspection, Findings {
  private final int component;
  private final FailureModes modes;
  private final Availability availability;
  private final Maintenance maintenance;
  private final HistoryListener listener;
  private final SimulatedJob job;
  private final Call call;
  private final RandomStream misses;
  private final RandomStream falseAlarms;
  private final RandomStream measurements;
  private final double missProbability;
  private final double falseAlarm;

  /** The indices of the modes that it can see, rising. */
  private final int[] finds;

  /** For each mode and state, what follows if it is found. */
  private final Policy.@Nullable Response[][] responses;

  private final int[] reported;

  /** For each mode, the standard deviation of a measurement, and the error of the last one. */
  private final double[] scatter;

  private final double[] errors;

  private DoubleConsumer inspectAfter = hours -> {};
  private boolean seen;
  private boolean foundFailure;
  private int followUp;
  private int cause;

  /** {@code use} counts the earlier tasks of the component that do the same inspection. */
  Inspector(SimulatedComponent inspected, Policy.Task task, int use, Plant plant) {
    Component description = inspected.description();
    Component.Inspection inspection = description.inspections().get(task.job());
    component = inspected.index();
    modes = inspected.modes();
    availability = inspected.availability();
    maintenance = inspected.maintenance();
    listener = plant.listener();
    call = Call.of(task.named(), false);
    finds = inspection.finds().stream().mapToInt(Integer::intValue).toArray();
    responses = new Policy.Response[modes.count()][];
    for (int m = 0; m < responses.length; m++) {
      int states = description.modes().get(m).model().states().size();
      responses[m] = new Policy.Response[Math.max(1, states)];
    }
    task.responses().forEach(each -> responses[each.mode()][each.state()] = each);
    reported = new int[modes.count()];
    Arrays.fill(reported, UNSEEN);
    String variant = use == 0 ? "" : " " + use;
    String name = inspection.job().name();
    // The component's one plain inspection keeps the stream that it has always had.
    String own = (name.equals("inspection") ? "" : " " + name) + variant;
    misses = new StratifiedStream(inspected.streamName(), "misses" + own);
    falseAlarms = new StratifiedStream(inspected.streamName(), "false alarms" + own);
    measurements = new StratifiedStream(inspected.streamName(), "measurements" + own);
    scatter =
        inspection.measurementErrors().stream()
            .mapToDouble(sd -> plant.options().neverFails() ? 0 : sd)
            .toArray();
    errors = new double[scatter.length];
    missProbability = plant.options().neverFails() ? 0 : inspection.missProbability();
    falseAlarm = plant.options().neverFails() ? 0 : inspection.falseAlarm();
    job = maintenance.jobs().addInspection(inspection.job(), variant, this);
  }

  SimulatedJob job() {
    return job;
  }

  /** Says whom to tell when a finding sets the time to the next inspection. */
  void scheduleBy(DoubleConsumer calendar) {
    inspectAfter = calendar;
  }

  @Override
  public void start(long key) {
    misses.restart(key);
    falseAlarms.restart(key);
    measurements.restart(key);
  }

  @Override
  public void inspect() {
    followUp = -1;
    seen = missProbability == 0 || misses.nextDouble() >= missProbability;
    foundFailure =
        seen
            && availability.isFailed()
            && Arrays.binarySearch(finds, availability.failedMode()) >= 0;
    for (int m : finds) {
      // The number is drawn in any case, so that all policies meet the same false alarms.
      boolean errs = falseAlarm > 0 && falseAlarms.nextDouble() < falseAlarm;
      errors[m] = scatter[m] == 0 ? 0 : scatter[m] * measurements.nextNormal();
      int state = modes.get(m).reportedState(errors[m]);
      reported[m] = errs && state == 0 && responses[m].length > 1 ? 1 : state;
    }
    listener.inspected(component, this);
    if (foundFailure) {
      maintenance.detectFailure();
    } else if (seen) {
      respond();
    }
  }

  /** Of several responses, the heaviest action and the shortest wait are taken. */
  private void respond() {
    double wait = Double.NaN;
    for (int m : finds) {
      Policy.Response response = responses[m][reported[m]];
      if (response != null) {
        if (response.action() > followUp) {
          followUp = response.action();
          cause = m;
        }
        if (Double.isNaN(wait) || response.nextInspection() < wait) {
          wait = response.nextInspection();
        }
      }
    }
    if (!Double.isNaN(wait)) {
      inspectAfter.accept(wait);
    }
  }

  @Override
  public @Nullable SimulatedJob followUp() {
    return followUp < 0 ? null : maintenance.jobs().action(followUp);
  }

  @Override
  public int cause() {
    return cause;
  }

  @Override
  public Call call() {
    return call;
  }

  @Override
  public String name() {
    return job.identity().name();
  }

  @Override
  public boolean foundFailure() {
    return foundFailure;
  }

  @Override
  public int state(int mode) {
    return seen ? reported[mode] : UNSEEN;
  }

  @Override
  public double level(int mode) {
    return modes.get(mode).level() + errors[mode];
  }
}
