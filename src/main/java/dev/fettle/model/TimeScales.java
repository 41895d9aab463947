package dev.fettle.model;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Series;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.survival.Survival;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How fast and how slowly things happen in a setup. From these a long run chooses its length and
 * its step. They are rough, since the simulation checks for itself that it has settled.
 */
public final class TimeScales {
  /** A life is as long as it takes this share of the time by which nearly all have failed. */
  private static final double TAIL = 0.2;

  /** The cumulative hazard by which nearly all have failed: about one in 8,000 is left. */
  private static final double NEARLY_ALL = 9;

  /**
   * The time scales of one failure mode.
   *
   * @param life about how long it takes to fail; infinite if it never does
   * @param memory for about how long its hazard depends on its past; 0 if it is constant
   */
  private record Scales(double life, double memory) {}

  private static final double WEEK = 168;

  private TimeScales() {}

  /**
   * The longest cycle of the plant or its policy, rounded up to a power of two hours. Policies that
   * differ a little then get the same length, which keeps their difference paired.
   */
  public static double slowest(Setup setup, double recordPeriod) {
    double slowest = recordPeriod;
    for (int c = 0; c < setup.components().size(); c++) {
      slowest =
          Math.max(slowest, slowest(setup, setup.components().get(c), setup.policies().get(c)));
    }
    for (int p = 0; p < setup.spares().size(); p++) {
      slowest =
          Math.max(
              slowest, Math.max(length(setup.spares().get(p).leadTime()), orderCycle(setup, p)));
    }
    if (!setup.shutdowns().isEmpty()) {
      slowest =
          longest(
              DoubleStream.of(slowest, setup.shutdowns().period(), setup.shutdowns().start(0) / 2));
    }
    slowest = Math.max(slowest, setup.crews().hours() == null ? 0 : WEEK);
    return Math.scalb(1.0, Math.getExponent(Math.nextDown(slowest > 0 ? slowest : Units.YEAR)) + 1);
  }

  private static double slowest(Setup setup, Component component, Policy policy) {
    List<Scales> modes = component.modes().stream().map(mode -> of(mode.model())).toList();
    double life = modes.stream().mapToDouble(Scales::life).min().orElseThrow();
    double memory = longest(modes.stream().mapToDouble(Scales::memory));
    boolean repairRenews =
        component.isAlwaysRepaired() && component.repairs().allMatch(job -> job.effect().renews());
    if (repairRenews && component.actions().stream().allMatch(job -> job.effect().renews())) {
      // The first failure of any mode starts them all again.
      memory = Math.min(memory, life);
    }
    double untilDownForGood =
        IntStream.range(0, modes.size())
            .filter(m -> staysFailed(component, policy, m))
            .mapToDouble(m -> modes.get(m).life())
            .min()
            .orElse(0);
    double jobs = longest(component.jobs().mapToDouble(job -> length(setup, job)));
    double renewedAfter = repairRenews ? life : Units.NEVER;
    boolean remembers = memory > 0;
    return jobs
        + longest(
            DoubleStream.concat(
                DoubleStream.of(
                    Math.min(memory, 4 * policy.renewalInterval(component)),
                    // A constant hazard has no cycle, but a history should be long enough to fail
                    // in.
                    Math.min(life, Units.YEAR / 2),
                    untilDownForGood),
                policy.tasks().stream()
                    .flatMapToDouble(task -> cycles(component, task, remembers, renewedAfter))));
  }

  private static boolean staysFailed(Component component, Policy policy, int mode) {
    return component.repairOf(mode) == null
        || (component.modes().get(mode).hidden() && !policy.findsFailureOf(component, mode));
  }

  /** From the call for a job to its end, if it waits for no other job. */
  private static double length(Setup setup, Job job) {
    WorkingHours hours = setup.crews().hours();
    return length(job.duration()) / (hours == null ? 1 : hours.share()) + length(job.delay());
  }

  private static DoubleStream cycles(
      Component component, Policy.Task task, boolean remembers, double life) {
    if (task.trigger() != Policy.Trigger.CALENDAR) {
      return DoubleStream.of(Math.min(task.hours(), life));
    }
    double start = task.timing().first() / 2;
    if (task.inspects()) {
      double seen = 1 - component.inspections().get(task.job()).missProbability();
      return DoubleStream.concat(
          DoubleStream.of(start, task.hours() / seen),
          task.responses().stream().mapToDouble(Policy.Response::nextInspection));
    }
    // Each action that takes off only a part of the age leaves the rest of the past behind.
    Job.Effect effect = task.jobOf(component).effect();
    double kept = effect.renews() || effect.ageFactor() == 1 || !remembers ? 0 : effect.ageFactor();
    return DoubleStream.of(start, task.hours(), Math.min(task.hours() / (1 - kept), 4 * life));
  }

  /** About how long an order of several spares lasts; 0 if they come one by one. */
  private static double orderCycle(Setup setup, int pool) {
    if (setup.spares().get(pool).orderQuantity() == 1) {
      return 0;
    }
    ToDoubleFunction<Job> taken =
        job -> job.parts().stream().filter(p -> p.pool() == pool).mapToInt(Job.Part::count).sum();
    double rate = 0;
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      double life =
          component.modes().stream().mapToDouble(m -> life(m.model())).min().orElseThrow();
      double own = longest(component.repairs().mapToDouble(taken)) / life;
      for (Policy.Task task : setup.policies().get(c).tasks()) {
        double apart =
            task.inspects() || !task.recurs() ? Math.max(life, task.hours()) : task.hours();
        own = Math.max(own, longest(task.actionsOf(component).mapToDouble(taken)) / apart);
      }
      rate += component.count() * own;
    }
    return rate > 0
        ? Math.min(setup.spares().get(pool).orderQuantity() / rate, LongRun.REFERENCE_SPAN)
        : 0;
  }

  /** About how many events an hour a history has. */
  public static double eventRate(Setup setup) {
    double rate = 0;
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      double own =
          setup.policies().get(c).tasks().stream()
              .filter(Policy.Task::recurs)
              .mapToDouble(task -> 1 / task.hours())
              .sum();
      for (Component.FailureMode mode : component.modes()) {
        own += 1 / of(mode.model()).life();
      }
      rate += component.count() * (own + 1 / setup.shutdowns().period());
    }
    return 2 * rate;
  }

  /**
   * A round step that is short beside what the rules read: a two-hundredth of the oldest age that
   * their terms name, and a fiftieth of the period of a record. It is a day if they read neither.
   */
  public static double step(Setup setup, double recordPeriod) {
    double step = Units.NEVER;
    for (RuleChain chain : setup.ruleChains().toList()) {
      double age = oldestAge(chain);
      step = age > 0 ? Math.min(step, age / 200) : step;
      if (recordPeriod > 0 && chain.sources().anyMatch(TimeScales::isPresentValueOfRecord)) {
        step = Math.min(step, recordPeriod / 50);
      }
    }
    return step == Units.NEVER ? 24 : roundStep(step);
  }

  /** The longest step of 1, 2 or 5 times a power of ten hours that is no longer than this one. */
  public static double roundStep(double step) {
    double decade = Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(step)));
    return Units.tidy(decade * (step >= 5 * decade ? 5 : step >= 2 * decade ? 2 : 1));
  }

  private static boolean isPresentValueOfRecord(RuleChain.Source source) {
    return source instanceof RuleChain.Measured measured
        && !measured.mean()
        && measured.condition() instanceof Series;
  }

  /** The largest break point of the inputs that read an age, in hours; 0 if none does. */
  private static double oldestAge(RuleChain chain) {
    double oldest = 0;
    for (RuleChain.Link link : chain.links()) {
      for (int i = 0; i < link.sources().size(); i++) {
        RuleChain.Source source = link.sources().get(i);
        if (source == RuleChain.BuiltIn.AGE || source == RuleChain.BuiltIn.SINCE_ACTION) {
          double[] points = link.rules().block().inputs().get(i).breakPoints();
          oldest = Math.max(oldest, longest(Arrays.stream(points)));
        }
      }
    }
    return chain.timeUnit().toHours(oldest);
  }

  /** About how long a mode takes to fail; infinite if it never does. */
  public static double life(FailureModel model) {
    return of(model).life();
  }

  private static Scales of(FailureModel model) {
    return model.accept(
        new FailureModel.Visitor<Scales>() {
          @Override
          public Scales lifeLaw(LifeLaw law) {
            return hazard(law);
          }

          @Override
          public Scales hazard(Hazard hazard) {
            double life = timeOf(hazard, 1);
            boolean constant = Math.abs(EndlessAgeing.rise(hazard, life / 10, life) - 1) < 1e-9;
            return new Scales(
                life, constant ? 0 : Math.max(life, TAIL * timeOf(hazard, NEARLY_ALL)));
          }

          @Override
          public Scales multiState(MultiStateModel model) {
            double memory = 0;
            for (MultiStateModel.Stage stage : model.stages()) {
              double lasts = length(stage.lasts());
              if (lasts == Units.NEVER) {
                return new Scales(memory + 1 / stage.rate(), memory);
              }
              memory += Math.min(lasts, 2 / stage.rate());
            }
            return new Scales(memory, memory);
          }

          @Override
          public Scales fuzzy(FuzzyModel model) {
            double age = oldestAge(model.chain());
            double worst = Collections.max(model.rates());
            Hazard base = model.base();
            double then = base == null || worst == 0 ? 1 / worst : timeOf(base, 1 / worst);
            double memory = then < Units.NEVER ? age + then : age;
            return new Scales(
                age + then, Math.max(memory, base == null ? 0 : hazard(base).memory()));
          }

          @Override
          public Scales measuredWear(MeasuredWear model) {
            return ofWear(model);
          }
        });
  }

  /** A pace that depends on the state is taken at its slowest, short of standing still. */
  private static Scales ofWear(MeasuredWear model) {
    double height = model.failsAt() / model.scale();
    double usual = model.clockAt(height + 0.5);
    double late = model.clockAt(height + 4 * Math.sqrt(height) + 3);
    Grid grid = new Grid(10 * usual, usual / 10);
    int states =
        model.rules().filter(RuleChain::readsState).isPresent() ? model.thresholds().size() : 1;
    return IntStream.range(0, states)
        .mapToObj(state -> model.pace().course(grid, usual / 10, state))
        .map(
            pace ->
                new Scales(
                    pace.timeOf(usual), Math.max(pace.timeOf(usual), TAIL * pace.timeOf(late))))
        .filter(scales -> scales.memory() < Survival.ENDLESS)
        .max(Comparator.comparingDouble(Scales::life))
        .orElse(new Scales(Units.NEVER, 0));
  }

  /** When a component that starts new and always runs has met this cumulative hazard. */
  static double timeOf(Hazard hazard, double cumulative) {
    return hazard.over(10 * LongRun.REFERENCE_SPAN).timeOfFailure(0, 0, 1, cumulative);
  }

  private static double length(Distribution time) {
    return Math.max(time.quantile(0.7), TAIL * time.quantile(-FastMath.expm1(-NEARLY_ALL)));
  }

  /** The largest of the finite times; 0 if there is none. */
  private static double longest(DoubleStream times) {
    return times.filter(Double::isFinite).max().orElse(0);
  }
}
