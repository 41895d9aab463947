package dev.fettle.testing;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Condition;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.result.figures.Figure;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One history, simulated as docs/model.md reads: every component is looked at at every step and
 * every event, the rules are interpreted each time, and nothing is remembered. It draws from the
 * engine's streams in the same way, so the two must agree history by history.
 */
public final class SteppedSimulator {
  static final double INSTANT = 1e-8;

  public final Map<Figure, Double> figures = new EnumMap<>(Figure.class);
  public final List<SteppedPart> parts = new ArrayList<>();

  private final Setup setup;
  private final Structure structure;
  private final double step;
  private final SteppedQueue queue;
  private final SteppedTree tree;
  private final SteppedTree knownTree;
  private double now;
  private int point;
  private boolean stopBegan;

  /** The stops that people have known of since the system last went down. */
  private int knownStops;

  public SteppedSimulator(Setup setup, long seed, int history) {
    long key = RandomStream.key(seed, history);
    this.setup = setup;
    structure = setup.structure();
    step = setup.grid().step();
    for (int c = 0; c < setup.components().size(); c++) {
      parts.add(
          new SteppedPart(setup.components().get(c), new ShortPlan(setup.policies().get(c)), key));
    }
    structure
        .standbys()
        .forEach(
            group ->
                group.members().stream()
                    .skip(group.need())
                    .forEach(m -> parts.get(m).switchedIn = false));
    queue = new SteppedQueue(setup, key);
    tree = new SteppedTree(structure, parts, part -> part.failed || part.stopped);
    knownTree = new SteppedTree(structure, parts, SteppedPart::isKnownDown);
    Figure.ALL.forEach(figure -> figures.put(figure, 0.0));
    while (now < setup.grid().mission()) {
      while (oneEvent()) {
        settle();
      }
      passTime();
    }
    queue.requests.stream()
        .filter(SteppedQueue.Request::isCounted)
        .forEach(r -> r.part.count(r.job, "waiting"));
  }

  static RandomStream stream(long key, String... names) {
    RandomStream stream = new RandomStream(names);
    stream.restart(key);
    return stream;
  }

  private void add(Figure figure, double amount) {
    figures.merge(figure, amount, Double::sum);
    if (figure == Figure.MAINTENANCE_COST) {
      add(Figure.TOTAL_COST, amount);
    }
  }

  private double worth(double time) {
    return Math.pow(1 + setup.prices().discountRate(), -time / 8760);
  }

  private boolean due(double time) {
    return time <= now + INSTANT;
  }

  /** Does the first thing that is due at this instant, if there is any. */
  private boolean oneEvent() {
    return queue.spareArrives(now + INSTANT)
        || first(this::endJob)
        || readRules()
        || first(this::nextStage)
        || first(this::failure)
        || first(this::atAge)
        || first(this::every)
        || first(this::inspection);
  }

  private boolean first(Predicate<SteppedPart> event) {
    return parts.stream().anyMatch(event);
  }

  private boolean endJob(SteppedPart part) {
    if (!due(part.jobEnd)) {
      return false;
    }
    Job done = part.job;
    boolean wasFailed = part.failed;
    part.job = null;
    part.jobEnd = Units.NEVER;
    if (done != part.inspection()) {
      if (done.effect().renews()) {
        queue.drop(part, part::isNeedlessAfterRenewal);
      }
      part.takeEffect(done, now, queue);
    } else if (part.known && part.component.onFailure() != null) {
      startIfAble(queue.add(part, part.component.onFailure(), now, false));
    } else if (!part.known && part.followUp != null) {
      if (!queue.holds(part, part.followUp)) {
        fallDue(part, part.followUp, false);
      }
      queue.requests.stream()
          .filter(r -> r.part == part && r.job == part.followUp)
          .findFirst()
          .ifPresent(this::startIfAble);
    }
    if (part.job == null || part.job.online()) {
      boolean wasOut = part.stopped || wasFailed != part.failed;
      part.stopped = false;
      updateTrees(false, false);
      if (wasOut && !part.known) {
        group(part).filter(this::isShort).ifPresent(group -> callOn(part, 0));
      }
    }
    return true;
  }

  private boolean readRules() {
    if (!due(point * step)) {
      return false;
    }
    now = Math.max(now, point * step);
    for (SteppedPart part : parts) {
      part.modes.forEach(mode -> mode.read(source -> input(part, source)));
    }
    point++;
    return true;
  }

  private double onGrid(double hours) {
    return Math.floor(hours / step + 0.5 + 1e-9) * step;
  }

  private double input(SteppedPart part, RuleChain.Source source) {
    if (source instanceof RuleChain.Measured measured) {
      Condition condition = measured.condition();
      double from = onGrid(part.renewedAt);
      double area = 0;
      // The rows of the records that this is used on lie on the grid, so trapezoids are exact.
      for (double time = from; measured.mean() && time < now; time += step) {
        area += step * (condition.value(time) + condition.value(time + step)) / 2;
      }
      return measured.mean() && from < now ? area / (now - from) : condition.value(now);
    }
    return switch ((RuleChain.BuiltIn) source) {
      case AGE -> onGrid(part.age);
      case SINCE_ACTION -> onGrid(part.sinceAction);
      case ACTIONS -> part.actions;
      case TIME -> now;
      case INSPECTION_PERIOD -> part.inspectionPeriod(setup.grid().mission());
    };
  }

  private boolean nextStage(SteppedPart part) {
    Optional<SteppedMode> over =
        part.modes.stream().filter(mode -> mode.left <= INSTANT && !mode.isLast()).findFirst();
    over.ifPresent(mode -> mode.enter(mode.state + 1));
    return over.isPresent();
  }

  private boolean failure(SteppedPart part) {
    for (int m = 0; m < part.modes.size() && !part.failed && !part.stopped; m++) {
      SteppedMode mode = part.modes.get(m);
      if (mode.left <= INSTANT || mode.hazardLeft <= 0) {
        if (mode.strikes(now)) {
          fail(part, part.component.modes().get(m).hidden());
        }
        return true;
      }
    }
    return false;
  }

  private void fail(SteppedPart part, boolean hidden) {
    add(Figure.FAILURES, 1);
    part.failures++;
    part.failed = true;
    part.failedAt = now;
    updateTrees(true, false);
    if (!hidden) {
      reveal(part);
    }
    structure.trips().get(parts.indexOf(part)).stream()
        .map(parts::get)
        .filter(other -> !other.failed && !other.stopped)
        .forEach(other -> fail(other, false));
    takeOver(part);
  }

  private void becomeKnown(SteppedPart part) {
    part.known = true;
    updateTrees(now <= part.failedAt + INSTANT, false);
    Job repair = part.component.onFailure();
    queue.drop(
        part,
        job -> repair == null || (repair.effect().renews() && part.isNeedlessAfterRenewal(job)));
  }

  private void reveal(SteppedPart part) {
    Job cut = part.job;
    if (cut != null) {
      queue.requests.add(0, new SteppedQueue.Request(part, cut, now, part.jobEnd - now));
    }
    part.job = null;
    part.jobEnd = Units.NEVER;
    becomeKnown(part);
    if (cut != null && ShortPlan.pool(cut) >= 0 && !queue.holds(part, cut)) {
      queue.shelves[ShortPlan.pool(cut)]++;
    }
    if (part.component.onFailure() != null) {
      queue.add(part, part.component.onFailure(), now, false);
    }
  }

  private Optional<Structure.Standby> group(SteppedPart part) {
    return structure.standbys().stream()
        .filter(group -> group.members().contains(parts.indexOf(part)))
        .findFirst();
  }

  private boolean isShort(Structure.Standby group) {
    return group.members().stream().filter(m -> parts.get(m).switchedIn).count() < group.need();
  }

  private void takeOver(SteppedPart lost) {
    Structure.Standby group = group(lost).orElse(null);
    if (group != null && lost.switchedIn) {
      lost.switchedIn = false;
      group.members().stream()
          .map(parts::get)
          .filter(next -> next != lost && !next.isKnownDown() && !next.switchedIn && isShort(group))
          .forEach(next -> callOn(next, group.switchFailure()));
    }
  }

  private void callOn(SteppedPart part, double risk) {
    if (part.failed) {
      reveal(part);
    } else if (risk > 0 && part.switches.nextDouble() < risk) {
      fail(part, false);
    } else {
      part.switchedIn = true;
    }
  }

  private boolean atAge(SteppedPart part) {
    if (!part.ageActionOwed || part.isKnownDown() || !part.seemsAsOldAs(part.policy.atAge())) {
      return false;
    }
    part.ageActionOwed = false;
    fallDue(part, part.action(part.policy.atAge()), false);
    return true;
  }

  private boolean every(SteppedPart part) {
    if (!due(part.nextEvery)) {
      return false;
    }
    part.nextEvery += part.policy.every().hours();
    fallDue(part, part.action(part.policy.every()), false);
    return true;
  }

  private boolean inspection(SteppedPart part) {
    if (!due(part.nextInspection)) {
      return false;
    }
    part.nextInspection += part.policy.inspections().hours();
    part.waitForInspection = 0;
    if (!part.policy.inspections().timing().serviceClock() || !part.isRenewedAnyway(now)) {
      fallDue(part, part.inspection(), false);
    }
    return true;
  }

  private Optional<SteppedQueue.Request> fallDue(SteppedPart part, Job job, boolean opportunistic) {
    if (part.known && part.component.onFailure() == null) {
      return Optional.empty();
    }
    part.count(job, "due");
    if (part.isNeedlessAfterRenewal(job) && part.isRenewedAnyway(now)) {
      part.count(job, "dropped");
      return Optional.empty();
    }
    return Optional.of(queue.add(part, job, now, opportunistic));
  }

  private void settle() {
    dispatch();
    for (SteppedPart part : stopBegan ? parts : List.<SteppedPart>of()) {
      Policy.Task trigger = part.policy.onOpportunity();
      if (trigger != null
          && !part.isKnownDown()
          && part.seemsAsOldAs(trigger)
          && part.action(trigger) != part.job
          && !queue.holds(part, part.action(trigger))) {
        fallDue(part, part.action(trigger), true);
      }
    }
    stopBegan = false;
    dispatch();
  }

  private void dispatch() {
    boolean started = true;
    while (started) {
      started = queue.inOrder().stream().anyMatch(this::startIfAble);
    }
  }

  /** Says whether a crew set about the job. It may have found a hidden failure instead. */
  private boolean startIfAble(SteppedQueue.Request request) {
    SteppedPart part = request.part;
    Job job = request.job;
    if (!request.hasItsTurn()
        || parts.stream().filter(p -> p.job != null).count() >= setup.crews().count()
        || queue.lacksSpare(request)) {
      return false;
    }
    if (part.failed && !part.known && job != part.inspection()) {
      reveal(part);
      return true;
    }
    queue.requests.remove(request);
    part.job = job;
    if (request.isRest()) {
      part.jobEnd = now + request.hoursLeft;
      return true;
    }
    if (ShortPlan.pool(job) >= 0) {
      queue.shelves[ShortPlan.pool(job)]--;
    }
    if (request.isCounted()) {
      part.count(job, "done");
      part.count(job, now > request.due + INSTANT ? "delayed" : "punctual");
    }
    part.jobEnd = now + job.duration().sample(part.durations.get(job));
    add(Figure.MAINTENANCE_COST, job.cost() * worth(now));
    if (job == part.inspection() && part.inspect(now)) {
      becomeKnown(part);
    }
    if (!job.online()) {
      queue.drop(part, other -> job.effect().renews() && part.isNeedlessAfterRenewal(other));
      part.stopped = true;
      updateTrees(false, request.opportunistic);
      takeOver(part);
    }
    return true;
  }

  private void updateTrees(boolean byFailure, boolean byOpportunisticJob) {
    boolean isNew = tree.update(now);
    knownStops = isNew ? 0 : knownStops;
    if (knownTree.update(now)) {
      stopBegan |= !byOpportunisticJob;
      isNew |= tree.isDown() && ++knownStops > 1;
    }
    if (isNew) {
      add(Figure.OUTAGES, 1);
      add(Figure.TOTAL_COST, setup.prices().outage() * worth(now));
      add(Figure.SYSTEM_FAILURES, byFailure ? 1 : 0);
      figures.put(Figure.UNRELIABILITY, Math.min(1, figures.get(Figure.SYSTEM_FAILURES)));
    }
  }

  /** How fast people believe that it ages. */
  private double seemingPace(SteppedPart part) {
    if (part.isKnownDown() || (structure.stops() && knownTree.isDown())) {
      return 0;
    }
    return part.switchedIn ? 1 : group(part).orElseThrow().dormancy();
  }

  private double pace(SteppedPart part) {
    return part.failed ? 0 : seemingPace(part);
  }

  private double nextTime() {
    double next = Math.min(point * step, setup.grid().mission());
    next = Math.min(next, queue.nextArrival());
    for (SteppedPart part : parts) {
      double pace = pace(part);
      next = Math.min(Math.min(next, part.jobEnd), Math.min(part.nextEvery, part.nextInspection));
      if (seemingPace(part) > 0 && part.ageActionOwed) {
        next =
            Math.min(
                next,
                now
                    + (part.policy.atAge().hours() - part.age - part.unseenAge)
                        / seemingPace(part));
      }
      for (SteppedMode mode : pace > 0 ? part.modes : List.<SteppedMode>of()) {
        next = Math.min(Math.min(next, mode.nextRow(now)), now + mode.left / pace);
        for (double low = now;
            mode.met(part.age, now, next, pace) >= mode.hazardLeft && Math.nextUp(low) < next; ) {
          double middle = (low + next) / 2;
          if (mode.met(part.age, now, middle, pace) >= mode.hazardLeft) {
            next = middle;
          } else {
            low = middle;
          }
        }
      }
    }
    return next;
  }

  private void passTime() {
    double next = nextTime();
    double hours = next - now;
    double rate = setup.prices().discountRate();
    double discounted = rate == 0 ? hours : (worth(now) - worth(next)) * 8760 / Math.log(1 + rate);
    for (SteppedPart part : parts) {
      double run = pace(part) * hours;
      part.modes.forEach(mode -> mode.pass(part.age, now, next, pace(part)));
      part.age += run;
      part.sinceAction += run;
      part.unseenAge += part.failed ? seemingPace(part) * hours : 0;
      part.downtime += part.failed || part.stopped ? hours : 0;
    }
    queue.requests.stream()
        .filter(SteppedQueue.Request::hasItsTurn)
        .forEach(r -> r.part.waiting += hours);
    double yearly =
        setup.crews().count() * setup.crews().yearlyCost()
            + IntStream.range(0, queue.shelves.length)
                .mapToDouble(p -> queue.shelves[p] * setup.spares().get(p).holdingCost())
                .sum();
    add(Figure.MAINTENANCE_COST, yearly / 8760 * discounted);
    if (tree.isDown()) {
      add(Figure.UNAVAILABILITY, hours / setup.grid().mission());
      add(
          parts.stream().anyMatch(part -> part.failed)
              ? Figure.UNPLANNED_UNAVAILABILITY
              : Figure.PLANNED_UNAVAILABILITY,
          hours / setup.grid().mission());
      add(Figure.TOTAL_COST, setup.prices().downtime() * discounted);
      tree.share(structure.top(), hours);
    }
    now = next;
  }
}
