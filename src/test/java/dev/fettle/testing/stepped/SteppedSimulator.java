package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One history, simulated as docs/model.md reads: every component is looked at at every step and
 * every event, the rules are interpreted each time, and nothing is remembered. It draws from the
 * engine's streams in the same way, so the two must agree history by history.
 */
public final class SteppedSimulator {
  final Setup setup;
  final List<SteppedPart> parts = new ArrayList<>();
  final SteppedClock clock;
  final SteppedAccounts accounts;
  final SteppedQueue queue;
  final SteppedSystem system;
  final SteppedFailures failures;

  private final SteppedCrews crews;
  private int point;
  private double waitsEndedAt = -1;

  public SteppedSimulator(Setup setup, long seed, int history) {
    long key = StratifiedStream.historyKey(seed, history);
    this.setup = setup;
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      for (int copy = 0; copy < component.count(); copy++) {
        parts.add(new SteppedPart(component, copy, setup.policies().get(c), key));
      }
    }
    parts.forEach(part -> part.start(setup));
    clock = new SteppedClock(setup);
    accounts = new SteppedAccounts(setup, clock);
    queue = new SteppedQueue(setup, clock, accounts, key);
    system = new SteppedSystem(setup, parts, clock, accounts);
    failures = new SteppedFailures(setup.structure(), parts, clock, queue, system);
    crews = new SteppedCrews(this, key);
    while (!clock.isDue(setup.grid().mission())) {
      if (!oneEvent()) {
        passUntil(nextTime());
      }
    }
    queue.requests.stream()
        .filter(SteppedQueue.Request::isCounted)
        .forEach(request -> request.part.count(request.job, "waiting"));
  }

  /** The figures, the costs by kind, and the totals of each component with its copies added up. */
  public Map<String, Double> totals() {
    Map<String, Double> all = new TreeMap<>(accounts.totals);
    for (SteppedPart part : parts) {
      part.totals.forEach(
          (key, amount) -> all.merge(part.component.name() + " " + key, amount, Double::sum));
      all.merge("failures", part.totals.getOrDefault("failures", 0.0), Double::sum);
    }
    return all;
  }

  static RandomStream stream(long key, String... names) {
    String purpose = names[names.length - 1];
    RandomStream stream =
        List.of("quantiles", "stages").contains(purpose)
            ? StratifiedStream.beside(purpose, names[0], names[1], "failures")
            : new StratifiedStream(names);
    stream.restart(key);
    return stream;
  }

  /** Does the first thing that is due at this instant, if there is any. */
  private boolean oneEvent() {
    for (SteppedPart part : parts) {
      part.tasks.forEach(task -> task.reached = task.line.named() && task.isDueByAge());
      if (failures.pace(part) > 0) {
        part.readPaces(setup, (point - 1) * setup.grid().step());
      }
    }
    return shutdownBegins()
        || settled(queue.ordersArrive() || first(crews::endJob))
        || readRules()
        || first(this::nextStage)
        || settled(
            first(this::failure)
                || waitsEnd()
                || system.offersShutdown()
                || IntStream.range(0, 4).anyMatch(rank -> first(part -> taskFallsDue(part, rank)))
                || shutdownEnds());
  }

  /** Happens once at each instant. */
  private boolean waitsEnd() {
    boolean isNew = waitsEndedAt < clock.now;
    waitsEndedAt = clock.now;
    queue.requests.forEach(request -> request.held &= !clock.isDue(request.heldUntil));
    return isNew;
  }

  private boolean first(Predicate<SteppedPart> event) {
    return parts.stream().anyMatch(event);
  }

  private boolean shutdownBegins() {
    boolean begins = clock.changePlantTo(true);
    if (begins) {
      system.shutdownBegan();
    }
    return begins;
  }

  private boolean shutdownEnds() {
    boolean ends = clock.changePlantTo(false);
    if (ends) {
      system.shutdownEnded();
      failures.startPlant();
    }
    return ends;
  }

  private boolean readRules() {
    double time = point * setup.grid().step();
    if (!clock.isDue(time)) {
      return false;
    }
    clock.now = Math.max(clock.now, time);
    parts.forEach(part -> part.readRules(setup, clock.now));
    point++;
    return true;
  }

  private boolean nextStage(SteppedPart part) {
    Optional<SteppedMode> over =
        part.modes.stream()
            .filter(mode -> mode.left <= SteppedClock.INSTANT && !mode.isLast())
            .findFirst();
    over.ifPresent(mode -> mode.enter(mode.state + 1));
    return over.isPresent();
  }

  private boolean failure(SteppedPart part) {
    for (int m = 0; m < part.modes.size() && !part.isDown() && !clock.isShutDown; m++) {
      SteppedMode mode = part.modes.get(m);
      if (mode.isWornOut() || mode.hazardLeft <= 0) {
        if (mode.strikes(clock.now) && (mode.isWornOut() || !failures.isCommon(part, m))) {
          failures.fail(part, m);
        }
        return true;
      }
    }
    return false;
  }

  private boolean taskFallsDue(SteppedPart part, int rank) {
    for (SteppedTask task : part.tasks) {
      if (task.rank() != rank) {
        continue;
      }
      if (task.isDueByAge()) {
        task.owed = !task.isOldEnough();
        task.reached = false;
        crews.fallDue(part, task, task.job, false);
        return true;
      }
      if (clock.isDue(task.next)) {
        task.moveOn();
        if (!task.line.timing().serviceClock() || !part.isRenewedAnyway(clock.now)) {
          crews.fallDue(part, task, task.job, false);
        }
        return true;
      }
    }
    return false;
  }

  /** If something has happened, starts the jobs that it has made possible. */
  private boolean settled(boolean happened) {
    if (!happened) {
      return false;
    }
    crews.dispatch();
    if (system.offersOpportunity) {
      system.offersOpportunity = false;
      parts.stream()
          .filter(part -> !part.known && (!part.stopped || clock.isShutDown))
          .forEach(this::takeOpportunity);
      crews.dispatch();
    }
    return true;
  }

  private void takeOpportunity(SteppedPart part) {
    List<SteppedTask> tasks =
        part.tasks.stream().filter(task -> task.is(Policy.Trigger.OPPORTUNITY)).toList();
    for (SteppedTask task : tasks) {
      if (task != tasks.get(0)) {
        crews.dispatch();
      }
      if (task.isOldEnough() && task.job != part.job && !queue.holds(task.job)) {
        crews.fallDue(part, task, task.job, true);
      }
    }
  }

  private double nextTime() {
    double now = clock.now;
    double next = Math.min(point * setup.grid().step(), setup.grid().mission());
    next = Math.min(next, Math.min(crews.nextTime(), clock.nextPlantChange()));
    for (SteppedPart part : parts) {
      for (SteppedTask task : part.tasks) {
        next = Math.min(next, task.next);
        if (task.owed && failures.seemingPace(part) > 0) {
          next = Math.min(next, now + task.ageToGo() / failures.seemingPace(part));
        }
      }
      double pace = failures.pace(part);
      for (SteppedMode mode : pace > 0 ? part.modes : List.<SteppedMode>of()) {
        next = Math.min(Math.min(next, mode.nextRow(now)), now + mode.left / pace);
        for (double low = now;
            mode.hasEvent(part.age, now, next, pace) && Math.nextUp(low) < next; ) {
          double middle = (low + next) / 2;
          if (mode.hasEvent(part.age, now, middle, pace)) {
            next = middle;
          } else {
            low = middle;
          }
        }
      }
    }
    return next;
  }

  private void passUntil(double next) {
    double hours = next - clock.now;
    for (SteppedPart part : parts) {
      double pace = failures.pace(part);
      part.modes.forEach(mode -> mode.pass(part.age, clock.now, next, pace));
      part.age += pace * hours;
      part.sinceAction += pace * hours;
      part.unseenAge += part.failed ? failures.seemingPace(part) * hours : 0;
      part.add("downtime", part.isDown() ? hours : 0);
    }
    crews.passUntil(next);
    system.passUntil(next);
    clock.now = next;
  }
}
