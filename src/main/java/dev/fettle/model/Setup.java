package dev.fettle.model;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant under one policy, with nothing left to vary or draw: all that a history needs.
 *
 * @param policies one for each component
 * @param longRun null if the grid is a mission that ends
 */
public record Setup(
    Grid grid,
    Prices prices,
    List<Component> components,
    List<Policy> policies,
    Structure structure,
    Crews crews,
    List<SparePool> spares,
    Shutdowns shutdowns,
    @Nullable LongRun longRun) {
  /** The cost of an hour of downtime and of an outage, and the yearly discount rate. */
  public record Prices(double downtime, double outage, double discountRate) {}

  /**
   * How many jobs can run at once, and what each crew costs a year.
   *
   * @param hours null if crews work at all times
   * @param callOut null if repairs keep to the working hours too
   */
  public record Crews(
      int count, double yearlyCost, @Nullable WorkingHours hours, @Nullable CallOut callOut) {
    public static final Crews UNLIMITED = new Crews(Integer.MAX_VALUE, 0, null, null);

    public boolean areLimited() {
      return count < Integer.MAX_VALUE;
    }
  }

  /** The price of a repair outside the working hours, and the time until its crew is there. */
  public record CallOut(double cost, Distribution delay) {}

  /** A shelf of spares; the holding cost is per spare on it per year. */
  public record SparePool(
      String name,
      int stock,
      Distribution leadTime,
      double holdingCost,
      int orderQuantity,
      double orderCost) {}

  /** For each copy, as {@link Structure} numbers them, the index of its component. */
  public int[] componentOfCopy() {
    return IntStream.range(0, components.size())
        .flatMap(c -> IntStream.generate(() -> c).limit(components.get(c).count()))
        .toArray();
  }

  /** What the rules of a mode read as {@code inspection_period}, if inspections keep to it. */
  public double inspectionPeriod(int component, int mode) {
    return policies
        .get(component)
        .inspectionPeriod(components.get(component), mode, shutdowns, longestWait());
  }

  /** This setup with every failure mode replaced by what {@code change} makes of it. */
  public Setup withModels(UnaryOperator<FailureModel> change) {
    List<Component> changed = new ArrayList<>();
    for (Component c : components) {
      List<Component.FailureMode> modes =
          c.modes().stream().map(m -> m.with(change.apply(m.model()), m.lastTested())).toList();
      changed.add(c.withModes(modes));
    }
    return new Setup(grid, prices, changed, policies, structure, crews, spares, shutdowns, longRun);
  }

  /** This setup over a longer mission, in which records hold their last values. */
  public Setup lengthened(double factor) {
    return over(new Grid(grid.mission() * factor, grid.step()));
  }

  /** What rules read as {@code inspection_period} if no inspection comes. */
  public double longestWait() {
    return longRun == null ? grid.mission() : LongRun.REFERENCE_SPAN;
  }

  /** The time that a table of lives covers: the mission, or one slowest cycle in round years. */
  public double spanOfLives() {
    if (longRun == null) {
      return grid.mission();
    }
    double cycle = grid.mission() / LongRun.CYCLES_SHOWN;
    return cycle < Units.YEAR
        ? 10 * Math.ceil(cycle / 10)
        : Units.YEAR * Math.ceil(cycle / Units.YEAR);
  }

  /** This setup on another grid. */
  public Setup over(Grid other) {
    return new Setup(
        other, prices, components, policies, structure, crews, spares, shutdowns, longRun);
  }

  /** This plant under other policies. In a long run, the grid follows their cycles. */
  public Setup withPolicies(List<Policy> others) {
    Setup changed =
        new Setup(grid, prices, components, others, structure, crews, spares, shutdowns, longRun);
    if (longRun == null) {
      return changed;
    }
    double span = LongRun.CYCLES_SHOWN * TimeScales.slowest(changed, longRun.recordPeriod());
    return changed.over(new Grid(span, readsRules() ? grid.step() : span / 1000));
  }

  /** This setup with every period and age of its policies multiplied. */
  public Setup slipped(double factor) {
    return withPolicies(policies.stream().map(policy -> policy.slipped(factor)).toList());
  }

  /** The rules of all its modes. */
  public Stream<RuleChain> ruleChains() {
    return models().flatMap(model -> model.rules().stream());
  }

  /** Whether any mode evaluates rules, so that the grid's step matters. */
  public boolean readsRules() {
    return ruleChains().findAny().isPresent();
  }

  public Stream<FuzzyModel> fuzzyModels() {
    return models().filter(FuzzyModel.class::isInstance).map(FuzzyModel.class::cast);
  }

  /** This setup with every fuzzy mode changed. */
  public Setup withFuzzy(UnaryOperator<FuzzyModel> change) {
    return withModels(model -> model instanceof FuzzyModel fuzzy ? change.apply(fuzzy) : model);
  }

  public Stream<FailureModel> models() {
    return components.stream().flatMap(c -> c.modes().stream()).map(Component.FailureMode::model);
  }
}
