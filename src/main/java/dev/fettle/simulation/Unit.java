package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One component within a history: its clocks, its jobs and whether it is up.
 *
 * <p>Whoever changes a unit calls {@link #touch} first, which brings its clocks up to now. When the
 * event is over, the history has every touched unit {@link #plan} its next event.
 */
final class Unit {
  /** The cause of a job or a failure that none of the unit's own failure modes brought about. */
  static final int NO_MODE = -1;

  /**
   * An age limit and an inspection on the service clock can fall together and yet differ in their
   * last bits. Times within this factor of each other keep the order of their phases.
   */
  static final double SAME_INSTANT = 1 - 1e-13;

  final History history;
  final int index;
  final Component component;
  final Policy policy;
  final ModeRun[] modes;
  final ModeRun firstMode;
  final JobRun[] actionJobs;
  final Inspector inspector;
  final @Nullable JobRun repair;
  @Nullable StandbyGroup group;
  Unit[] tripped = {};

  /** Whether the system is down when this unit alone is. */
  boolean vital;

  /** Whether it can go down, while all others are up, without anything happening to them. */
  boolean solitary;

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

  /** The unit that was touched before this one in the present event. */
  @Nullable Unit touchedBefore;

  private final TreeNode node;
  private final Schedule calendar;
  private final @Nullable JobRun inspection;
  private final JobRun[] jobs;
  private final JobRun[] randomJobs;
  private final double ageLimit;
  private @Nullable JobRun job;
  private double jobEnd;
  private boolean renewing;
  private double ageAfterAction;

  /** Whether reaching the age limit would start its action. */
  private boolean armed;

  /** Whether the last action left the age below the limit. */
  private boolean leftBelowLimit;

  private boolean touched;

  /** The mode whose event is next, if the next is a mode's. */
  private ModeRun planned;

  /** The start and the cause of the downtime that has not been booked yet. */
  private double downSince;

  private int downCause;

  Unit(History history, int index, Setup setup, TreeNode node) {
    this.history = history;
    this.index = index;
    this.node = node;
    component = setup.components().get(index);
    policy = setup.policies().get(index);
    actionJobs =
        component.actions().stream()
            .map(action -> new JobRun(this, action, JobRun.Kind.ACTION))
            .toArray(JobRun[]::new);
    inspection =
        component.inspection() == null
            ? null
            : new JobRun(this, component.inspection(), JobRun.Kind.INSPECTION);
    repair =
        component.onFailure() == null
            ? null
            : new JobRun(this, component.onFailure(), JobRun.Kind.REPAIR);
    jobs =
        Stream.concat(Stream.of(inspection, repair), Arrays.stream(actionJobs))
            .filter(Objects::nonNull)
            .toArray(JobRun[]::new);
    randomJobs = Arrays.stream(jobs).filter(JobRun::isRandom).toArray(JobRun[]::new);
    modes =
        IntStream.range(0, component.modes().size())
            .mapToObj(m -> ModeRun.of(this, m))
            .toArray(ModeRun[]::new);
    firstMode = modes[0];
    for (int m = 1; m < modes.length; m++) {
      modes[m - 1].next = modes[m];
    }
    planned = firstMode;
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
    renewing = false;
    armed = ageLimit < Units.NEVER;
    leftBelowLimit = age < ageLimit;
    inspector.start(key);
    calendar.restart(hours(policy.every()));
    for (JobRun each : randomJobs) {
      each.start(key);
    }
    for (ModeRun mode = firstMode; mode != null; mode = mode.next) {
      mode.start(key);
    }
    plan();
  }

  /** Brings the clocks up to now, and has the unit planned again when the event is over. */
  void touch() {
    if (!touched) {
      history.touched(this);
      settle();
    }
  }

  private void settle() {
    touched = true;
    double now = history.now;
    for (ModeRun mode = firstMode; mode != null; mode = mode.next) {
      mode.advance(clock, now);
    }
    double run = pace * (now - clock);
    age += run;
    sinceAction += run;
    clock = now;
  }

  /** Takes up the pace that its state calls for, and puts its next event on the agenda. */
  void plan() {
    touched = false;
    if (down && job != null && history.tracer == null) {
      // Nothing can happen to it before its job ends.
      pace = 0;
      history.schedule(this, jobEnd, Phase.JOB_END);
    } else {
      planAhead();
    }
  }

  private void planAhead() {
    pace = down || history.isHalted() ? 0 : standingBy && group != null ? group.dormancy : 1;
    double time = jobEnd;
    int phase = Phase.JOB_END;
    if (armed && job == null && !down) {
      time = age >= ageLimit * (1 - 1e-14) ? clock : timeAfter(ageLimit - age);
      phase = Phase.AT_AGE;
    }
    if (calendar.due < time) {
      phase = calendar.due < time * SAME_INSTANT || phase == Phase.JOB_END ? Phase.EVERY : phase;
      time = calendar.due;
    }
    if (inspector.schedule.due < time) {
      phase =
          inspector.schedule.due < time * SAME_INSTANT || phase == Phase.JOB_END
              ? Phase.INSPECTION
              : phase;
      time = inspector.schedule.due;
    }
    for (ModeRun mode = firstMode; mode != null; mode = mode.next) {
      double at = mode.plan(clock, time < history.mission ? time : history.mission);
      if (mode.phase < phase ? at * SAME_INSTANT <= time : at < time) {
        time = at < time ? at : time;
        phase = mode.phase;
        planned = mode;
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

  /** Carries out its planned event. The history plans it again, without being told. */
  void act(int phase) {
    settle();
    if (phase == Phase.JOB_END) {
      finish(Objects.requireNonNull(job));
    } else if (phase == Phase.FAILURE) {
      if (planned.strikes() && !Shortcut.repairs(this, planned)) {
        fail(planned.index, planned.hidden);
      }
    } else if (phase == Phase.INSPECTION) {
      inspector.schedule.pass();
      JobRun look = Objects.requireNonNull(inspection);
      if (job == null && !known && !Shortcut.inspects(this, look)) {
        history.workshop.request(look, NO_MODE);
      }
    } else if (phase == Phase.READING) {
      planned.read();
    } else if (phase == Phase.AT_AGE) {
      armed = false;
      age = Math.max(age, ageLimit);
      undertake(action(policy.atAge()));
    } else {
      calendar.pass();
      if (job == null && !failed) {
        undertake(action(policy.every()));
      } else if (job == null && !known) {
        discover();
      }
    }
  }

  private JobRun action(Policy.@Nullable Trigger trigger) {
    return actionJobs[Objects.requireNonNull(trigger).action()];
  }

  private void undertake(JobRun action) {
    if (!Shortcut.acts(this, action)) {
      history.workshop.request(action, NO_MODE);
    }
  }

  /** Stands still under a job that is done by a {@link Shortcut}, up to now. */
  void restUnder(JobRun done) {
    pace = 0;
    renewing = done.renews;
    settle();
    leaveJob();
  }

  /** Passes what fell due during a job that has just ended. */
  private void leaveJob() {
    renewing = false;
    inspector.schedule.skipTo(clock);
    calendar.skipTo(clock);
  }

  /** Uses another component's outage for its own action, if it is up and old enough. */
  void takeOpportunity() {
    Policy.Trigger trigger = Objects.requireNonNull(policy.onOpportunity());
    boolean oldEnough = age + pace * (history.now - clock) >= trigger.hours() * (1 - 1e-14);
    if (!down && oldEnough && job != action(trigger)) {
      history.workshop.request(action(trigger), NO_MODE);
    }
  }

  boolean isFree() {
    return job == null;
  }

  /** Whether a job that cannot be cut short is about to make its state irrelevant. */
  boolean isBeingRenewed() {
    return renewing;
  }

  /** Fails, by one of its modes or from outside. The unit has been touched. */
  void fail(int mode, boolean hidden) {
    failed = true;
    failedMode = mode;
    history.failed(this, mode);
    if (job != null) {
      job = null;
      jobEnd = Units.NEVER;
      history.workshop.releaseCrew();
    }
    for (int j = 0; history.workshop.hasWaiting() && j < jobs.length; j++) {
      history.workshop.drop(jobs[j]);
    }
    goDown(mode, true);
    if (!hidden) {
      discover();
    }
    for (Unit other : tripped) {
      if (!other.down) {
        other.touch();
        other.fail(NO_MODE, false);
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
    boolean seen = next.kind == JobRun.Kind.INSPECTION && inspector.inspect(clock);
    if (history.tracer != null) {
      history.tracer.jobStarted(next, seen);
    }
    occupy(next);
  }

  /** The same for a job that has had its look at the unit, if it is an inspection. */
  void occupy(JobRun next) {
    job = next;
    jobEnd = clock + next.takeDuration();
    renewing = next.renews && !next.job.online();
    history.ledger.jobStarted(index, next, clock);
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
    leaveJob();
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
      history.treeChanged(false, false);
      if (group != null) {
        group.regain(this);
      }
    }
  }

  void takeEffect(JobRun done) {
    Job.Effect effect = done.job.effect();
    double newAge = effect.renews() ? 0 : effect.scale(age, ageAfterAction);
    for (ModeRun mode = firstMode; mode != null; mode = mode.next) {
      mode.maintain(effect, newAge);
    }
    // Kijima I at the limit leaves the age ever closer below it, which rounding must not end.
    leftBelowLimit =
        newAge < ageLimit
            || (leftBelowLimit && effect.ageFactor() < 1 && age * SAME_INSTANT <= ageLimit);
    age = newAge;
    ageAfterAction = newAge;
    sinceAction = 0;
    actions = effect.renews() ? 0 : actions + 1;
    armed = ageLimit < Units.NEVER && (armed || leftBelowLimit || failed);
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
    history.treeChanged(true, byFailure);
  }

  /** Books the downtime so far of a unit that is down. */
  void bookDowntime() {
    history.ledger.wasDown(index, downCause, history.now - downSince, node.takeBlame());
    downSince = history.now;
  }
}
