package dev.fettle.simulation.rare;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.simulation.job.Mishaps;
import dev.fettle.simulation.rare.ForcingPlan.Choice;
import dev.fettle.simulation.rare.ForcingPlan.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Adds one chain of forced failures to a history that otherwise runs as usual, and works out the
 * history's weight. Belongs to one thread.
 *
 * <p>A chain starts with a failure that is forced at a random time, or with a component's first
 * stop after that time. Each link may be followed by another forced failure, after a random delay.
 *
 * <p>No hazard is changed. So a failure that was forced with the density g, where the mode's hazard
 * was h, makes the history g / h times as likely as it really is. Any of its failures could have
 * been the forced ones, so the likelihood ratio is the sum of such products over every possible
 * chain, which is summed link by link. The weight is 1 divided by that sum. Ordinary failures only
 * add terms to the sum, so the weights do not spread as a mission grows longer.
 *
 * <p>A link may also have bad luck, which makes the {@link Mishaps} of its instant likely, however
 * rare they really are. Its term in the sum allows for both kinds of luck.
 */
public final class FailureChain implements Mishaps {
  /** With bad luck, this share of the draws is replaced by a mishap. */
  private static final double MISHAP_SHARE = 0.7;

  /** The same for the times of repairs, and the bands of their upper tail that count as mishaps. */
  private static final double LONG_REPAIR_SHARE = 0.4;

  private static final double[] LONG_REPAIRS = {1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

  private static final int UNDECIDED = -1;

  /** A link can be followed while its component is down, or while it is one of the latest. */
  private static final int LATEST = 3;

  private final ForcingPlan plan;
  private final Sources sources;
  private final double mission;
  private final RandomStream draws = new RandomStream("forced failures");

  /** The links that can still be followed, and those of the present instant. */
  private final List<Link> open = new ArrayList<>();

  private final List<Link> fresh = new ArrayList<>();

  /** The likelihood ratio of the chains that have ended, and of forcing nothing. */
  private double ended;

  /**
   * For each copy, the probability that the chain's start is still to come, as of its last stop.
   */
  private final double[] startToCome;

  /** The chain that is really drawn: its choices, its last link, and what it waits for. */
  private final List<Choice> choices = new ArrayList<>();

  private @Nullable Link last;
  private int target;
  private double targetTime;

  /** The luck of the last link, which is drawn when it first matters. */
  private int luck;

  /** How many of the choices have taken effect. */
  private int carriedOut;

  public FailureChain(ForcingPlan plan, double mission) {
    this.plan = plan;
    this.mission = mission;
    sources = plan.sources;
    startToCome = new double[sources.copies()];
  }

  /** Starts the history that has this key, unless its chain would start outside the mission. */
  public boolean start(long key) {
    draws.restart(key);
    open.clear();
    fresh.clear();
    choices.clear();
    Arrays.fill(startToCome, 1);
    ended = plan.startShare(sources.count());
    last = null;
    carriedOut = 0;
    target = plan.startAt(draws.nextDouble());
    targetTime = Units.NEVER;
    choices.add(new Choice(Table.START, 0, target));
    if (target == sources.count()) {
      return true;
    }
    if (plan.canStartBeforeStop(target)
        && choose(Table.TIMING, target) == ForcingPlan.BEFORE_STOP) {
      double stop = plan.plannedStops.at(sources.copy(target), draws.nextDouble());
      targetTime = stop - plan.delays.within(choose(Table.LEAD, 0), draws.nextDouble());
    } else {
      targetTime = mission * plan.times.within(choose(Table.START_TIME, 0), draws.nextDouble());
    }
    return targetTime >= 0 && targetTime < mission;
  }

  /** When the next failure is to be forced; never if none is. */
  public double nextTime() {
    return targetTime == Units.NEVER || sources.isStops(target) ? Units.NEVER : targetTime;
  }

  public int nextComponent() {
    return sources.copy(target);
  }

  public int nextMode() {
    return sources.mode(target);
  }

  /** Hears that a mode has struck, at a hazard above 0. */
  public void struck(int component, int mode, double time, double hazard, boolean forced) {
    int source = sources.ofMode(component, mode);
    double density = plan.startDensity(source, time, mission);
    for (Link link : open) {
      density += link.likelihood() * link.density(source, time);
    }
    add(new Link(plan, source, time, density / hazard), forced);
  }

  /** Hears that a component has gone down in a way that cannot be forced. */
  public void stopped(int component, double time) {
    int source = sources.ofStops(component);
    double toCome = plan.times.beyond(plan.shares(Table.START_TIME, 0), time / mission);
    double likelihood = plan.startShare(source) * (startToCome[component] - toCome);
    startToCome[component] = toCome;
    add(new Link(plan, source, time, likelihood), target == source && targetTime <= time);
  }

  private void add(Link link, boolean isDrawn) {
    fresh.add(link);
    if (isDrawn) {
      last = link;
      luck = UNDECIDED;
      targetTime = Units.NEVER;
      carriedOut = choices.size();
    }
  }

  @Override
  public double draw(double uniform, double[] chances) {
    return chances.length == 0 ? uniform : draw(uniform, chances, MISHAP_SHARE);
  }

  @Override
  public double repairTime(Distribution law, RandomStream random) {
    if (!sources.hasStandbyThatRunsOut() || law instanceof Distribution.Fixed) {
      return law.sample(random);
    }
    double beyond = draw(1 - random.nextDouble(), LONG_REPAIRS, LONG_REPAIR_SHARE);
    return law.quantile(Math.min(1 - beyond, Math.nextDown(1.0)));
  }

  private double draw(double uniform, double[] chances, double share) {
    double drawn = hasBadLuck() && draws.nextDouble() < share ? anyMishap(chances) : uniform;
    double ratio = 1 - share;
    double from = 0;
    for (double chance : chances) {
      if (drawn >= from && drawn < from + chance) {
        ratio += share / (chances.length * chance);
      }
      from += chance;
    }
    for (Link link : fresh) {
      link.drew(ratio);
    }
    return drawn;
  }

  private boolean hasBadLuck() {
    if (last == null || !fresh.contains(last)) {
      return false;
    }
    if (luck == UNDECIDED) {
      luck = choose(Table.LUCK, last.source);
      carriedOut = choices.size();
    }
    return luck == ForcingPlan.BAD_LUCK;
  }

  /** A number in the range of one of the mishaps, which all are equally likely. */
  private double anyMishap(double[] chances) {
    int which = (int) (draws.nextDouble() * chances.length);
    double from = 0;
    for (int i = 0; i < which; i++) {
      from += chances[i];
    }
    return from + draws.nextDouble() * chances[which];
  }

  /** Whether something has gone down since {@link #settle}. */
  public boolean isUnsettled() {
    return !fresh.isEmpty();
  }

  /** Ends an instant, at which these components are left down. The set must not change later. */
  public void settle(double time, BitSet down, IntToDoubleFunction jobEnd, boolean systemDown) {
    for (Link link : fresh) {
      link.settle(down, jobEnd, systemDown);
      if (link.equals(last)) {
        drawSequel(link);
      }
      if (link.canBeFollowed()) {
        open.add(link);
      } else {
        ended += link.likelihood();
      }
    }
    fresh.clear();
    for (int i = open.size() - LATEST - 1; i >= 0; i--) {
      Link link = open.get(i);
      if (!down.get(sources.copy(link.source))) {
        ended += link.likelihood() * link.isLastUntil(time);
        open.remove(i);
        targetTime = link.equals(last) ? Units.NEVER : targetTime;
      }
    }
  }

  private void drawSequel(Link link) {
    Link.Sequel sequel = link.sequelAt(draws.nextDouble());
    if (sequel == Link.Sequel.NOTHING) {
      return;
    }
    target = link.targetAt(sequel, draws.nextDouble());
    choices.add(new Choice(Table.SEQUEL, link.source, sequel.ordinal()));
    choices.add(new Choice(Table.APPEAL, 0, target));
    Table delays = sequel == Link.Sequel.OTHER ? Table.OTHER_DELAY : Table.PARTNER_DELAY;
    targetTime =
        sequel == Link.Sequel.PARTNER_DURING_JOB
            ? link.duringJobAt(draws.nextDouble())
            : link.time + plan.delays.within(choose(delays, link.source), draws.nextDouble());
  }

  private int choose(Table table, int row) {
    int option = plan.shares(table, row).at(draws.nextDouble());
    choices.add(new Choice(table, row, option));
    return option;
  }

  /** The weight of the history that has just ended. */
  public double weight() {
    double likelihood = ended;
    for (Link link : open) {
      likelihood += link.likelihood() * link.isLastUntil(mission);
    }
    for (int copy = 0; copy < startToCome.length; copy++) {
      likelihood += plan.startShare(sources.ofStops(copy)) * startToCome[copy];
    }
    return Double.isFinite(likelihood) ? 1 / likelihood : 0;
  }

  /** The shortest way to the same history: without the choices that came to nothing. */
  public ForcingPlan.Path path() {
    List<Choice> path = new ArrayList<>(choices.subList(0, carriedOut));
    if (last == null) {
      path.add(new Choice(Table.START, 0, sources.count()));
    } else if (last.canBeFollowed()) {
      path.add(new Choice(Table.SEQUEL, last.source, Link.Sequel.NOTHING.ordinal()));
    }
    return new ForcingPlan.Path(path);
  }
}
