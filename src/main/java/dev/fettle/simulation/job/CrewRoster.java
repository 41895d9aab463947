package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.model.WorkingHours;
import dev.fettle.simulation.listener.Expense;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The crews within a history: how many are busy, and whether they work now.
 *
 * <p>A job that pauses outside the working hours keeps its crew. A repair that is called out does
 * not wait for such a crew, so only other repairs can keep it waiting.
 */
public final class CrewRoster {
  private final int count;
  private final @Nullable WorkingHours hours;
  private final Setup.@Nullable CallOut callOut;
  private final Clock clock;
  private final HistoryListener listener;
  private final RandomStream callOuts = new StratifiedStream("crews", "call-outs");
  private int busy;
  private int repairing;

  CrewRoster(Setup.Crews crews, Clock clock, HistoryListener listener) {
    count = crews.count();
    hours = crews.hours();
    callOut = crews.callOut();
    this.clock = clock;
    this.listener = listener;
  }

  void start(long key) {
    busy = 0;
    repairing = 0;
    callOuts.restart(key);
  }

  /** Whether a job may have to wait for a crew. */
  boolean areScarce() {
    return count != Integer.MAX_VALUE || hours != null;
  }

  /** Whether crews work at all times. */
  public boolean neverRest() {
    return hours == null;
  }

  boolean areWorking() {
    return hours == null || hours.isWorking(clock.now());
  }

  /** When the next shift starts or ends. */
  double nextChange() {
    return hours == null ? Units.NEVER : hours.nextChange(clock.now());
  }

  boolean hasFreeCrew() {
    return busy < count;
  }

  boolean takesCallOuts() {
    return callOut != null;
  }

  boolean canCallOut() {
    return repairing < count;
  }

  /** When a crew that is called out now is there. */
  double arrival() {
    return callOut == null
        ? Units.NEVER
        : Units.tidy(clock.now() + callOut.delay().sample(callOuts));
  }

  /** Puts a crew to work on a job, and gives the time at which so many hours of it are done. */
  public double work(JobKind kind, double duration) {
    busy++;
    repairing += kind == JobKind.REPAIR ? 1 : 0;
    double now = clock.now();
    if (hours == null) {
      return now + duration;
    }
    if (callOut == null || kind != JobKind.REPAIR) {
      return hours.endOf(now, duration);
    }
    if (!hours.cover(now, now + duration)) {
      listener.paid(Expense.CALL_OUT, callOut.cost(), now);
    }
    return now + duration;
  }

  /** The work that is left of a planned job which would end at this time. */
  public double hoursLeft(double end) {
    return hours == null ? end - clock.now() : hours.between(clock.now(), end);
  }

  void release(JobKind kind) {
    busy--;
    repairing -= kind == JobKind.REPAIR ? 1 : 0;
  }
}
