package dev.fettle.testing;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Condition;
import dev.fettle.hazard.RuleChain;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.result.Figure;
import java.util.ArrayList;
import java.util.Comparator;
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

  private record Request(SteppedPart part, Job job) {}

  public final Map<Figure, Double> figures = new EnumMap<>(Figure.class);
  public final List<SteppedPart> parts = new ArrayList<>();

  private final Setup setup;
  private final Structure structure;
  private final double step;
  private final List<Request> queue = new ArrayList<>();
  private final int[] shelves;
  private final List<List<Double>> orders = new ArrayList<>();
  private final List<RandomStream> leadTimes = new ArrayList<>();
  private final boolean[] isDown;
  private final double[] downSince;
  private double now;
  private int point;
  private boolean outageBegan;

  public SteppedSimulator(Setup setup, long seed, int history) {
    long key = RandomStream.key(seed, history);
    this.setup = setup;
    structure = setup.structure();
    step = setup.grid().step();
    for (int c = 0; c < setup.components().size(); c++) {
      parts.add(new SteppedPart(setup.components().get(c), setup.policies().get(c), key));
    }
    structure
        .standbys()
        .forEach(
            group ->
                group.members().stream()
                    .skip(group.need())
                    .forEach(m -> parts.get(m).switchedIn = false));
    shelves = setup.spares().stream().mapToInt(Setup.SparePool::stock).toArray();
    for (Setup.SparePool pool : setup.spares()) {
      orders.add(new ArrayList<>());
      leadTimes.add(stream(key, pool.name(), "lead times"));
    }
    isDown = new boolean[parts.size() + structure.gates().size()];
    downSince = new double[isDown.length];
    Figure.ALL.forEach(figure -> figures.put(figure, 0.0));
    while (now < setup.grid().mission()) {
      while (oneEvent()) {
        settle();
      }
      passTime();
    }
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
    for (int pool = 0; pool < shelves.length; pool++) {
      Optional<Double> arrival = orders.get(pool).stream().filter(this::due).findFirst();
      if (arrival.isPresent()) {
        shelves[pool]++;
        return orders.get(pool).remove(arrival.get());
      }
    }
    return first(this::endJob)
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
    part.job = null;
    part.jobEnd = Units.NEVER;
    if (!done.equals(part.component.inspection())) {
      part.takeEffect(done.effect(), now);
    } else if (part.followUp != null) {
      request(part, part.followUp);
      startIfAble(new Request(part, part.followUp));
    }
    if (part.down && !part.failed && (part.job == null || part.job.online())) {
      part.down = false;
      structure.standbys().stream()
          .filter(group -> group.members().contains(parts.indexOf(part)))
          .forEach(group -> part.switchedIn = running(group) < group.need());
      updateTree(false);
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
      case INSPECTION_PERIOD ->
          part.policy.inspections() == null
              ? setup.grid().mission()
              : part.policy.inspections().period();
    };
  }

  private boolean nextStage(SteppedPart part) {
    Optional<SteppedMode> over =
        part.modes.stream().filter(mode -> mode.left <= INSTANT && !mode.isLast()).findFirst();
    over.ifPresent(mode -> mode.enter(mode.state + 1));
    return over.isPresent();
  }

  private boolean failure(SteppedPart part) {
    for (int m = 0; m < part.modes.size() && !part.down; m++) {
      SteppedMode mode = part.modes.get(m);
      if (mode.left <= INSTANT || mode.budget <= 0) {
        mode.budget = mode.budget <= 0 ? mode.failures.nextExponential() : mode.budget;
        fail(part, part.component.modes().get(m).hidden());
        return true;
      }
    }
    return false;
  }

  private void fail(SteppedPart part, boolean hidden) {
    add(Figure.FAILURES, 1);
    part.failures++;
    part.failed = true;
    part.down = true;
    part.job = null;
    part.jobEnd = Units.NEVER;
    queue.removeIf(request -> request.part().equals(part));
    updateTree(true);
    if (!hidden) {
      discover(part);
    }
    structure.trips().get(parts.indexOf(part)).stream()
        .map(parts::get)
        .filter(other -> !other.down)
        .forEach(other -> fail(other, false));
    takeOver(part);
  }

  private void discover(SteppedPart part) {
    part.known = true;
    queue.removeIf(request -> request.part().equals(part));
    if (part.component.onFailure() != null) {
      request(part, part.component.onFailure());
    }
  }

  private long running(Structure.Standby group) {
    return group.members().stream().map(parts::get).filter(member -> member.switchedIn).count();
  }

  private void takeOver(SteppedPart lost) {
    for (Structure.Standby group : structure.standbys()) {
      if (group.members().contains(parts.indexOf(lost)) && lost.switchedIn) {
        lost.switchedIn = false;
        group.members().stream()
            .map(parts::get)
            .filter(next -> !next.down && !next.switchedIn && running(group) < group.need())
            .forEach(
                next -> {
                  if (group.switchFailure() > 0
                      && next.switches.nextDouble() < group.switchFailure()) {
                    fail(next, false);
                  } else {
                    next.switchedIn = true;
                  }
                });
      }
    }
  }

  private boolean atAge(SteppedPart part) {
    if (!part.ageActionOwed
        || part.down
        || part.job != null
        || part.age < part.policy.atAge().hours() - INSTANT) {
      return false;
    }
    part.ageActionOwed = false;
    request(part, part.action(part.policy.atAge()));
    return true;
  }

  private boolean every(SteppedPart part) {
    if (!due(part.nextEvery)) {
      return false;
    }
    part.nextEvery += part.policy.every().hours();
    if (part.job == null && !part.failed) {
      request(part, part.action(part.policy.every()));
    } else if (part.job == null && !part.known) {
      discover(part);
    }
    return true;
  }

  private boolean inspection(SteppedPart part) {
    if (!due(part.nextInspection)) {
      return false;
    }
    part.nextInspection += part.policy.inspections().period();
    if (part.job == null && !part.known) {
      request(part, part.component.inspection());
    }
    return true;
  }

  private void request(SteppedPart part, Job job) {
    if (queue.contains(new Request(part, job))) {
      return;
    }
    queue.add(new Request(part, job));
    int pool = job.spare();
    if (pool >= 0
        && shelves[pool]
                + orders.get(pool).size()
                - queue.stream().filter(r -> r.job().spare() == pool).count()
            < setup.spares().get(pool).stock()) {
      orders.get(pool).add(now + setup.spares().get(pool).leadTime().sample(leadTimes.get(pool)));
    }
  }

  private void settle() {
    dispatch();
    if (outageBegan) {
      for (SteppedPart part : parts) {
        Policy.Trigger trigger = part.policy.onOpportunity();
        if (trigger != null
            && !part.down
            && part.age >= trigger.hours() - INSTANT
            && !part.action(trigger).equals(part.job)) {
          request(part, part.action(trigger));
        }
      }
      dispatch();
      outageBegan = false;
    }
  }

  private void dispatch() {
    boolean started = true;
    while (started) {
      started =
          queue.stream()
              .sorted(Comparator.comparing(r -> !r.job().equals(r.part().component.onFailure())))
              .toList()
              .stream()
              .anyMatch(this::startIfAble);
    }
  }

  private boolean startIfAble(Request request) {
    SteppedPart part = request.part();
    Job job = request.job();
    if (part.job != null
        || parts.stream().filter(p -> p.job != null).count() >= setup.crews().count()
        || (job.spare() >= 0 && shelves[job.spare()] == 0)) {
      return false;
    }
    queue.remove(request);
    if (job.spare() >= 0) {
      shelves[job.spare()]--;
    }
    part.job = job;
    part.jobEnd = now + job.duration().sample(part.durations.get(job));
    add(Figure.MAINTENANCE_COST, job.cost() * worth(now));
    if (job.equals(part.component.inspection())) {
      part.inspect(now);
    }
    if (!job.online() && !part.down) {
      part.down = true;
      updateTree(false);
      takeOver(part);
    }
    return true;
  }

  private void updateTree(boolean byFailure) {
    boolean before = isDown[structure.top()];
    for (int node = 0; node < isDown.length; node++) {
      boolean down =
          node < parts.size()
              ? parts.get(node).down
              : isTrue(structure.gates().get(node - parts.size()));
      downSince[node] = down && !isDown[node] ? now : downSince[node];
      isDown[node] = down;
    }
    if (isDown[structure.top()] && !before) {
      outageBegan = true;
      add(Figure.OUTAGES, 1);
      add(Figure.TOTAL_COST, setup.prices().outage() * worth(now));
      add(Figure.SYSTEM_FAILURES, byFailure ? 1 : 0);
      figures.put(Figure.UNRELIABILITY, Math.min(1, figures.get(Figure.SYSTEM_FAILURES)));
    }
  }

  private boolean isTrue(Structure.Gate gate) {
    List<Double> times =
        gate.inputs().stream()
            .filter(input -> isDown[input])
            .map(input -> downSince[input])
            .toList();
    return times.size() >= gate.count()
        && (!gate.inOrder() || times.equals(times.stream().sorted().toList()));
  }

  private double pace(SteppedPart part) {
    if (part.down || (structure.stops() && isDown[structure.top()])) {
      return 0;
    }
    return part.switchedIn
        ? 1
        : structure.standbys().stream()
            .filter(group -> group.members().contains(parts.indexOf(part)))
            .findFirst()
            .orElseThrow()
            .dormancy();
  }

  private double nextTime() {
    double next = Math.min(point * step, setup.grid().mission());
    next = Math.min(next, orders.stream().flatMap(List::stream).min(Double::compare).orElse(next));
    for (SteppedPart part : parts) {
      double pace = pace(part);
      next = Math.min(Math.min(next, part.jobEnd), Math.min(part.nextEvery, part.nextInspection));
      if (pace > 0 && part.ageActionOwed && part.job == null) {
        next = Math.min(next, now + (part.policy.atAge().hours() - part.age) / pace);
      }
      for (SteppedMode mode : pace > 0 ? part.modes : List.<SteppedMode>of()) {
        next = Math.min(next, now + mode.left / pace);
        for (double low = now;
            mode.met(part.age, pace * (next - now)) >= mode.budget && Math.nextUp(low) < next; ) {
          double middle = (low + next) / 2;
          if (mode.met(part.age, pace * (middle - now)) >= mode.budget) {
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
      for (SteppedMode mode : part.modes) {
        mode.budget -= mode.met(part.age, run);
        mode.left -= run;
      }
      part.age += run;
      part.sinceAction += run;
      part.downtime += part.down ? hours : 0;
    }
    queue.stream()
        .filter(
            r ->
                setup.crews().count() < Integer.MAX_VALUE
                    || (r.job().spare() >= 0 && shelves[r.job().spare()] == 0))
        .forEach(r -> r.part().waiting += hours);
    double yearly =
        setup.crews().count() * setup.crews().yearlyCost()
            + IntStream.range(0, shelves.length)
                .mapToDouble(p -> shelves[p] * setup.spares().get(p).holdingCost())
                .sum();
    add(Figure.MAINTENANCE_COST, yearly / 8760 * discounted);
    if (isDown[structure.top()]) {
      add(Figure.UNAVAILABILITY, hours / setup.grid().mission());
      add(
          parts.stream().anyMatch(part -> part.failed)
              ? Figure.UNPLANNED_UNAVAILABILITY
              : Figure.PLANNED_UNAVAILABILITY,
          hours / setup.grid().mission());
      add(Figure.TOTAL_COST, setup.prices().downtime() * discounted);
      blame(structure.top(), hours);
    }
    now = next;
  }

  private void blame(int node, double hours) {
    if (node < parts.size()) {
      parts.get(node).systemDowntime += hours;
      return;
    }
    List<Integer> causes =
        structure.gates().get(node - parts.size()).inputs().stream()
            .filter(input -> isDown[input])
            .toList();
    causes.forEach(cause -> blame(cause, hours / causes.size()));
  }
}
