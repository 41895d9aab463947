package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.testing.stepped.SteppedQueue.Request;
import java.util.List;
import java.util.Locale;

/** Starts the jobs of {@link SteppedSimulator}, works on them and ends them. */
final class SteppedCrews {
  private final Setup.Crews crews;
  private final List<SteppedPart> parts;
  private final SteppedClock clock;
  private final SteppedQueue queue;
  private final SteppedSystem system;
  private final SteppedFailures failures;
  private final SteppedAccounts accounts;
  private final RandomStream callOuts;

  SteppedCrews(SteppedSimulator plant, long key) {
    crews = plant.setup.crews();
    parts = plant.parts;
    clock = plant.clock;
    queue = plant.queue;
    system = plant.system;
    failures = plant.failures;
    accounts = plant.accounts;
    callOuts = SteppedSimulator.stream(key, "crews", "call-outs");
  }

  /** A task's job, or the action that its inspection calls for, falls due. */
  void fallDue(SteppedPart part, SteppedTask task, SteppedJob job, boolean opportunistic) {
    if (part.known && part.repair() == null) {
      return;
    }
    part.count(job, "due");
    if (job.isNeedlessAfterRenewal() && part.isRenewedAnyway(clock.now)) {
      part.count(job, "dropped");
      return;
    }
    queue.add(part, job, opportunistic).findsFailure |=
        !job.isInspection() && (job.renews() || !task.line.named());
  }

  void dispatch() {
    boolean started = true;
    while (started) {
      queue.requests.forEach(this::callOut);
      started = queue.inOrder().stream().anyMatch(request -> startIfAble(request, false));
    }
  }

  private void callOut(Request request) {
    if (!clock.crewsWork()
        && goesOn(request.job)
        && queue.isReady(request)
        && Double.isNaN(request.crewComes)) {
      request.crewComes = clock.now + crews.callOut().delay().sample(callOuts);
    }
  }

  private boolean goesOn(SteppedJob job) {
    return clock.crewsWork() || (job.isRepair() && crews.callOut() != null);
  }

  private boolean hasCrew(Request request, boolean followsOn) {
    boolean isFree =
        parts.stream().filter(p -> p.job != null && goesOn(p.job)).count() < crews.count();
    if (clock.crewsWork()) {
      return isFree || followsOn;
    }
    return goesOn(request.job) && isFree && (followsOn || clock.isDue(request.crewComes));
  }

  /** Says whether a crew set about the job. It may have found a hidden failure instead. */
  private boolean startIfAble(Request request, boolean followsOn) {
    SteppedPart part = request.part;
    SteppedJob job = request.job;
    if (!queue.isReady(request) || !hasCrew(request, followsOn)) {
      return false;
    }
    if (part.failed && !part.known && request.findsFailure) {
      failures.reveal(part);
      return true;
    }
    queue.take(request);
    part.job = job;
    part.request = request;
    if (request.isRest()) {
      part.work = request.work;
      return true;
    }
    job.lastStart = clock.now;
    part.work = job.job.duration().sample(job.durations);
    account(request);
    if (job.isInspection() && part.taskOf(job).inspect(clock.now)) {
      failures.becomeKnown(part);
    }
    if (!job.job.online()) {
      queue.drop(part, other -> job.renews() && other.isNeedlessAfterRenewal());
      part.stopped = true;
      system.update(false, request.opportunistic);
      failures.takeOver(part);
    }
    return true;
  }

  private void account(Request started) {
    SteppedPart part = started.part;
    SteppedJob job = started.job;
    String kind = job.kind.name().toLowerCase(Locale.ROOT) + "s";
    part.add(kind, 1);
    accounts.payNow(kind, job.job.cost());
    if (started.isCounted()) {
      part.count(job, "done");
      part.count(job, clock.now > started.due + SteppedClock.INSTANT ? "delayed" : "punctual");
    } else if (crews.callOut() != null
        && (!clock.crewsWork()
            || clock.now + part.work > clock.nextShiftChange() + SteppedClock.INSTANT)) {
      accounts.payNow("crews", crews.callOut().cost());
    }
  }

  boolean endJob(SteppedPart part) {
    SteppedJob done = part.job;
    if (done == null || part.work > SteppedClock.INSTANT) {
      return false;
    }
    boolean wasFailed = part.failed;
    part.job = null;
    if (!done.isInspection()) {
      takeEffect(part, done);
    } else if (!part.known) {
      followUp(part, part.taskOf(done));
    } else if (part.repair() != null) {
      startIfAble(queue.add(part, part.repair(), false), true);
    }
    if (part.job == null || part.job.job.online()) {
      boolean wasOut = part.stopped || wasFailed != part.failed;
      part.stopped = false;
      system.update(false, false);
      if (wasOut && !part.known) {
        failures.putBack(part);
      }
    }
    return true;
  }

  private void takeEffect(SteppedPart part, SteppedJob done) {
    queue.drop(part, other -> done.renews() && other.isNeedlessAfterRenewal());
    part.takeEffect(done, clock.now);
    for (SteppedTask task : part.tasks) {
      if (task.is(Policy.Trigger.AGE)) {
        task.owed |=
            queue.holds(task.job)
                ? task.job.isInspection() && !task.isOldEnough()
                : done.isRepair() || !task.isOldEnough();
      }
    }
  }

  private void followUp(SteppedPart part, SteppedTask task) {
    if (task.followUp != null) {
      if (!queue.holds(task.followUp)) {
        fallDue(part, task, task.followUp, false);
      }
      queue.find(task.followUp).ifPresent(request -> startIfAble(request, true));
    }
  }

  /** When a job next ends, or may become able to start. */
  double nextTime() {
    double next = Math.min(clock.nextShiftChange(), queue.nextArrival());
    for (SteppedPart part : parts) {
      if (part.job != null && goesOn(part.job)) {
        next = Math.min(next, clock.now + part.work);
      }
    }
    for (Request request : queue.requests) {
      if (request.held) {
        next = Math.min(next, request.heldUntil);
      } else if (request.crewComes > clock.now + SteppedClock.INSTANT) {
        next = Math.min(next, request.crewComes);
      }
    }
    return next;
  }

  void passUntil(double next) {
    double hours = next - clock.now;
    for (SteppedPart part : parts) {
      part.work -= part.job != null && goesOn(part.job) ? hours : 0;
    }
    for (Request request : queue.requests) {
      if (request.hasItsTurn()) {
        request.part.add(queue.lacksSpare(request) ? "spare wait" : "crew wait", hours);
      }
    }
    accounts.payUntil(next, "crews", crews.count() * crews.yearlyCost() / 8760);
    accounts.payUntil(next, "spares", queue.yearlyHoldingCost() / 8760);
  }
}
