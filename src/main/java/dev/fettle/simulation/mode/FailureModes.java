package dev.fettle.simulation.mode;

import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.model.Job;
import dev.fettle.simulation.time.Usage;
import java.util.Arrays;
import java.util.List;

/** The competing failure modes of one component, which move through time with its usage. */
public final class FailureModes {
  private final Usage usage;
  private final ModeProcess[] modes;

  /** Most components have one mode, and it is quicker to reach that outside a loop. */
  private final ModeProcess first;

  /** The modes that have an initial state. */
  private final ModeProcess[] found;

  /** Takes the context of each mode. They all have the same usage. */
  public FailureModes(List<ModeContext> contexts) {
    usage = contexts.get(0).usage();
    modes = contexts.stream().map(FailureModes::process).toArray(ModeProcess[]::new);
    first = modes[0];
    found =
        Arrays.stream(modes)
            .filter(mode -> mode.context.mode().initialState() >= 0)
            .toArray(ModeProcess[]::new);
  }

  private static ModeProcess process(ModeContext context) {
    return context
        .mode()
        .model()
        .accept(
            new FailureModel.Visitor<ModeProcess>() {
              @Override
              public ModeProcess lifeLaw(LifeLaw law) {
                return new LifetimeProcess(context, law);
              }

              @Override
              public ModeProcess hazard(Hazard hazard) {
                return new HazardProcess(context, hazard);
              }

              @Override
              public ModeProcess multiState(MultiStateModel stages) {
                return new MultiStateProcess(context, stages);
              }

              @Override
              public ModeProcess fuzzy(FuzzyModel fuzzy) {
                return FuzzyProcess.of(context, fuzzy);
              }

              @Override
              public ModeProcess measuredWear(MeasuredWear wear) {
                return new WearProcess(context, wear);
              }
            });
  }

  public int count() {
    return modes.length;
  }

  /** Whether every mode can do without events while the component is down. */
  public boolean allowFastPath() {
    return Arrays.stream(modes).allMatch(ModeProcess::allowsFastPath);
  }

  public ModeProcess get(int index) {
    return modes[index];
  }

  /** Forgets earlier histories, since a block's result may not depend on them. */
  public void startBlock() {
    for (ModeProcess mode : modes) {
      mode.startBlock();
    }
  }

  /** Starts the history that has this key. The usage has been started. */
  public void start(long key) {
    first.start(key);
    for (int m = 1; m < modes.length; m++) {
      modes[m].start(key);
    }
    for (ModeProcess mode : found) {
      mode.startIn(mode.context.mode().initialState());
    }
  }

  /** Brings the modes and the usage up to a time. */
  public void advanceTo(double now) {
    double from = usage.time();
    first.advance(from, now);
    for (int m = 1; m < modes.length; m++) {
      modes[m].advance(from, now);
    }
    usage.advanceTo(now);
  }

  /** Has the modes and the usage take the effect of a job. */
  public void maintain(Job.Effect effect) {
    double newAge = usage.ageAfter(effect);
    first.maintain(effect, newAge);
    for (int m = 1; m < modes.length; m++) {
      modes[m].maintain(effect, newAge);
    }
    usage.maintain(effect);
  }
}
