package dev.fettle.simulation;

import dev.fettle.model.Component;
import org.jspecify.annotations.Nullable;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Job;
import dev.fettle.base.Units;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.Objects;
import java.util.Arrays;
/**
 * One component within a history: its clocks, its jobs and whether it is up.
 *
 * <p>Whoever changes a unit calls {@link #touch} first, which brings its clocks up to now. When the
 * event is over, the history has every touched unit {@link #plan} its next event.
 */
final class Unit {
  /** The cause of a job or a failure that none of the unit's own failure modes brought about. */
  static final int NO_MODE = -1;

  final History history;
  final int index;
  final Component component;
  final Policy policy;
  final ModeRun[] modes;
  final JobRun[] actionJobs;
  final @Nullable JobRun repair;
  @Nullable StandbyGroup group;
  Unit[] tripped = {};

  /** The time at which the fields below hold. */
  double clock;

  double pace;
  double age;
  double sinceAction;
  int actions;
  int renewedPoint;
  boolean down;
  boolean standingBy;
  boolean failed;
  boolean known;
  int failedMode;

  private final TreeNode node;
  private final Inspector inspector;
  private final Schedule calendar;
  private final @Nullable JobRun inspection;
  private final JobRun[] jobs;
  private final double ageLimit;
  private @Nullable JobRun job;
  private double jobEnd;
  private double ageAfterAction;

  /** Whether reaching the age limit would start its action. */
  private boolean armed;

  private boolean touched;
  private int nextMode;

  /** The start and the cause of the downtime that has not been booked yet. */
  private double downSince;

  private int downCause;

  Unit(History history, int index, Setup setup, TreeNode node) {
    this.history = history;
    this.index = index;
    this.node = node;
    component = setup.components().get(index);
    policy = setup.policies().get(index);
    actionJobs = component.actions().stream().map(action -> new JobRun(this, action, JobRun.Kind.ACTION)).toArray(JobRun[]::new);
    inspection = component.inspection() == null ? null : new JobRun(this, component.inspection(), JobRun.Kind.INSPECTION);
    repair = component.onFailure() == null ? null : new JobRun(this, component.onFailure(), JobRun.Kind.REPAIR);
    jobs = Stream.concat(Stream.of(inspection, repair), Arrays.stream(actionJobs)).filter(Objects::nonNull).toArray(JobRun[]::new);
    modes = IntStream.range(0, component.modes().size()).mapToObj(m -> ModeRun.of(this, m)).toArray(ModeRun[]::new);
    inspector = new Inspector(this);
    calendar = new Schedule(hours(policy.every()));
    ageLimit = hours(policy.atAge());
  }

  private static double hours(Policy.@Nullable Trigger trigger) {
    return trigger == null ? Units.NEVER : trigger.hours();
  }

  void start(long key) {
    clock = 0;
    age = component.initialAge();
    ageAfterAction = age;
    sinceAction = 0;
    actions = 0;
    renewedPoint = 0;
    down = false;
    failed = false;
    known = false;
    job = null;
    jobEnd = Units.NEVER;
    armed = ageLimit < Units.NEVER;
    inspector.start(key);
    calendar.restart(hours(policy.every()));
    for (JobRun each : jobs) {
      each.durations.restart(key);
    }
    for (ModeRun mode : modes) {
      mode.start(key);
    }
    plan();
  }

  /** Brings the clocks up to now, and has the unit planned again when the event is over. */
  void touch() {
    if (!touched) {
      touched = true;
      history.touched(this);
      double now = history.now;
      for (ModeRun mode : modes) {
        mode.advance(clock, now);
      }
      age += pace * (now - clock);
      sinceAction += pace * (now - clock);
      clock = now;
    }
  }

  /** Takes up the pace that its state calls for, and puts its next event on the agenda. */
  void plan() {
    touched = false;
    pace = down || history.isHalted() ? 0 : standingBy && group != null ? group.dormancy : 1;
    double time = jobEnd;
    int phase = Phase.JOB_END;
    if (armed && job == null && !down) {
      time = age >= ageLimit * (1 - 1e-14) ? clock : timeAfter(ageLimit - age);
      phase = Phase.AT_AGE;
    }
    if (calendar.due < time) {
      time = calendar.due;
      phase = Phase.EVERY;
    }
    if (inspector.schedule.due < time) {
      time = inspector.schedule.due;
      phase = Phase.INSPECTION;
    }
    for (ModeRun mode : modes) {
      double at = mode.plan(clock, time < history.mission ? time : history.mission);
      if (at < time || (at == time && mode.phase < phase)) {
        time = at;
        phase = mode.phase;
        nextMode = mode.index;
      }
    }
    history.schedule(this, time, phase);
  }

  /** When the unit will have run so much longer. */
  double timeAfter(double running) {
    if (pace == 0) {
      return Units.NEVER;
    }
    return running <= 0 ? clock : clock + (pace == 1 ? running : running / pace);
  }

  /** Carries out its planned event. */
  void act(int phase) {
    touch();
    if (phase == Phase.JOB_END) {
      finish(Objects.requireNonNull(job));
    } else if (phase == Phase.FAILURE) {
      if (modes[nextMode].strikes()) {
        fail(nextMode);
      }
    } else if (phase == Phase.INSPECTION) {
      inspector.schedule.pass();
      if (job == null && !known) {
        history.workshop.request(Objects.requireNonNull(inspection), NO_MODE);
      }
    } else if (phase == Phase.READING) {
      read(modes[nextMode]);
    } else if (phase == Phase.AT_AGE) {
      armed = false;
      age = Math.max(age, ageLimit);
      request(policy.atAge());
    } else {
      calendar.pass();
      if (job == null && !failed) {
        request(policy.every());
      } else if (job == null && !known) {
        discover();
      }
    }
  }

  private void read(ModeRun mode) {
    int before = mode.state;
    mode.read();
    if (history.tracer != null && mode.state != before) {
      history.tracer.worsened(mode, before);
    }
  }

  private void request(Policy.@Nullable Trigger trigger) {
    history.workshop.request(actionJobs[Objects.requireNonNull(trigger).action()], NO_MODE);
  }

  /** Uses another component's outage for its own action, if it is up and old enough. */
  void takeOpportunity() {
    Policy.Trigger trigger = Objects.requireNonNull(policy.onOpportunity());
    boolean oldEnough = age + pace * (history.now - clock) >= trigger.hours() * (1 - 1e-14);
    if (!down && oldEnough && job != actionJobs[trigger.action()]) {
      request(trigger);
    }
  }

  boolean isFree() {
    return job == null;
  }

  /** Whether a job that cannot be cut short is about to make its state irrelevant. */
  boolean isBeingRenewed() {
    return down && job != null && job.job.effect().renews();
  }

  /** Fails, by one of its modes or from outside. The unit has been touched. */
  void fail(int mode) {
    failed = true;
    failedMode = mode;
    history.failed(this, mode);
    if (job != null) {
      job = null;
      jobEnd = Units.NEVER;
      history.workshop.releaseCrew();
    }
    for (JobRun each : jobs) {
      history.workshop.drop(each);
    }
    goDown(mode, true);
    if (mode == NO_MODE || !component.modes().get(mode).hidden()) {
      discover();
    }
    for (Unit other : tripped) {
      if (!other.down) {
        other.touch();
        other.fail(NO_MODE);
      }
    }
    if (group != null) {
      group.lose(this);
    }
  }

  private void discover() {
    known = true;
    if (inspection != null) {
      history.workshop.drop(inspection);
    }
    if (repair != null) {
      history.workshop.request(repair, failedMode);
    } else {
      inspector.schedule.restart(Units.NEVER);
      calendar.restart(Units.NEVER);
    }
  }

  /** Starts a job that has its crew and its spare. */
  void begin(JobRun next) {
    touch();
    job = next;
    jobEnd = clock + next.drawDuration();
    history.ledger.jobStarted(index, next, clock);
    boolean seen = next.kind == JobRun.Kind.INSPECTION && inspector.inspect(clock);
    if (history.tracer != null) {
      history.tracer.jobStarted(next, seen);
    }
    if (failed || next.job.online()) {
      return;
    }
    if (down) {
      bookDowntime();
      downCause = next.cause;
    } else {
      goDown(next.cause, false);
      if (group != null) {
        group.lose(this);
      }
    }
  }

  private void finish(JobRun done) {
    job = null;
    jobEnd = Units.NEVER;
    history.workshop.releaseCrew();
    if (done.kind != JobRun.Kind.INSPECTION) {
      takeEffect(done);
    } else if (inspector.followUp != null) {
      history.workshop.followUp(inspector.followUp, inspector.cause);
    }
    if (down && !failed && (job == null || job.job.online())) {
      bookDowntime();
      down = false;
      node.flip(false);
      history.treeChanged(false);
      if (group != null) {
        group.regain(this);
      }
    }
  }

  private void takeEffect(JobRun done) {
    Job.Effect effect = done.job.effect();
    double newAge = effect.renews() ? 0 : effect.scale(age, ageAfterAction);
    for (ModeRun mode : modes) {
      mode.maintain(effect, newAge);
    }
    age = newAge;
    ageAfterAction = newAge;
    sinceAction = 0;
    actions = effect.renews() ? 0 : actions + 1;
    armed = ageLimit < Units.NEVER && (armed || age < ageLimit || failed);
    if (failed) {
      failed = false;
      known = false;
      history.repaired();
    }
    if (effect.renews()) {
      renewedPoint = history.grid.nearest(clock);
      inspector.renewed(clock);
      if (history.tracer != null) {
        history.tracer.renewed(this);
      }
    }
  }

  private void goDown(int cause, boolean byFailure) {
    down = true;
    downSince = clock;
    downCause = cause;
    node.flip(true);
    history.treeChanged(byFailure);
  }

  /** Books the downtime so far of a unit that is down. */
  void bookDowntime() {
    history.ledger.wasDown(index, downCause, history.now - downSince, node.takeBlame());
    downSince = history.now;
  }
}
