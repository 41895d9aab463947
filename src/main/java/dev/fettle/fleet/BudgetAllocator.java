package dev.fettle.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks one option for each asset, for the least downtime within a budget: a multiple-choice
 * knapsack.
 *
 * <p>Each asset's options have a convex hull of cost against downtime. Taking the steps along these
 * hulls in the order of downtime saved per cost gives the fleet's curve and a first answer. The
 * slope at which the budget runs out gives a Lagrangian bound, which rules out most options.
 * Dynamic programming chooses among the rest.
 */
final class BudgetAllocator {
  /**
   * The dynamic programme is exact up to about so many steps; past that it keeps the most promising
   * states.
   */
  private static final int MOST_WORK = 10_000_000;

  private record Step(int asset, int option, double cost, double saved) {
    double slope() {
      return saved / cost;
    }
  }

  /**
   * Choices for some assets, as changes from the first answer. {@code excess} is their distance
   * from the bound.
   */
  private record State(
      double cost, double downtime, double excess, int asset, int option, @Nullable State before) {}

  private final double[][] costs;
  private final double[][] downtimes;
  private final int[] cheapest;
  private final List<Step> steps = new ArrayList<>();

  /** Both arrays are indexed first by the asset and then by its option. */
  BudgetAllocator(double[][] costs, double[][] downtimes) {
    this.costs = costs;
    this.downtimes = downtimes;
    cheapest = new int[costs.length];
    Arrays.setAll(cheapest, this::addHull);
    steps.sort(Comparator.comparingDouble(step -> -step.slope()));
  }

  /** Adds the steps along an asset's hull, and gives the option that they start from. */
  private int addHull(int asset) {
    double[] cost = costs[asset];
    double[] down = downtimes[asset];
    int[] order =
        IntStream.range(0, cost.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(o -> cost[o]).thenComparingDouble(o -> down[o]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<Step> hull = new ArrayList<>();
    for (int option : order) {
      while (true) {
        int last = hull.isEmpty() ? order[0] : hull.get(hull.size() - 1).option;
        Step step = new Step(asset, option, cost[option] - cost[last], down[last] - down[option]);
        if (step.saved <= 0) {
          break;
        }
        if (hull.isEmpty() || step.slope() < hull.get(hull.size() - 1).slope()) {
          hull.add(step);
          break;
        }
        hull.remove(hull.size() - 1);
      }
    }
    steps.addAll(hull);
    return order[0];
  }

  private static double sum(double[][] values, int[] picks) {
    return IntStream.range(0, picks.length).mapToDouble(asset -> values[asset][picks[asset]]).sum();
  }

  double leastCost() {
    return sum(costs, cheapest);
  }

  /**
   * Returns points of cost and downtime, from the cheapest mix of options to the most available.
   * They are thinned to about the given number.
   */
  List<double[]> curve(int most) {
    double[] point = {leastCost(), sum(downtimes, cheapest)};
    List<double[]> curve = new ArrayList<>(List.of(point));
    for (int s = 0; s < steps.size(); s++) {
      point =
          new double[] {point[0] + steps.get(s).cost, Math.max(0, point[1] - steps.get(s).saved)};
      if ((steps.size() - 1 - s) % (steps.size() / most + 1) == 0) {
        curve.add(point);
      }
    }
    return curve;
  }

  /**
   * Chooses each asset's option from its {@code preferred} ones, if the budget allows that. If it
   * does not, money must be saved, so no asset gets more than its cheapest preferred option costs.
   */
  int[] pick(double budget, int[][] preferred) {
    BudgetAllocator first = among(preferred);
    int[][] open = preferred.clone();
    if (budget < first.leastCost()) {
      Arrays.setAll(
          open,
          asset ->
              IntStream.range(0, costs[asset].length)
                  .filter(
                      option -> costs[asset][option] <= first.costs[asset][first.cheapest[asset]])
                  .toArray());
    }
    int[] picks = among(open).pick(budget);
    return IntStream.range(0, picks.length).map(asset -> open[asset][picks[asset]]).toArray();
  }

  /** The same problem with only these options of each asset. */
  private BudgetAllocator among(int[][] options) {
    return new BudgetAllocator(only(costs, options), only(downtimes, options));
  }

  private static double[][] only(double[][] values, int[][] options) {
    return IntStream.range(0, values.length)
        .mapToObj(
            asset ->
                Arrays.stream(options[asset])
                    .mapToDouble(option -> values[asset][option])
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * Returns the chosen option of each asset. If even the cheapest options cost more than the
   * budget, it returns those.
   */
  int[] pick(double budget) {
    int[] picks = cheapest.clone();
    double left = budget - leastCost();
    for (Step step : left < 0 ? List.<Step>of() : steps) {
      if (step.cost > left) {
        return improved(picks, left, step.slope());
      }
      left -= step.cost;
      picks[step.asset] = step.option;
    }
    return picks;
  }

  /** Any other choice saves {@code price} times the money that it adds, less its excess. */
  private int[] improved(int[] picks, double left, double price) {
    List<List<State>> open =
        IntStream.range(0, picks.length)
            .mapToObj(
                a ->
                    IntStream.range(0, costs[a].length)
                        .mapToObj(
                            o -> {
                              double cost = costs[a][o] - costs[a][picks[a]];
                              double down = downtimes[a][o] - downtimes[a][picks[a]];
                              return new State(cost, down, down + price * cost, a, o, null);
                            })
                        .filter(change -> change.option != picks[a] && change.excess < price * left)
                        .toList())
            .filter(changes -> !changes.isEmpty())
            .sorted(
                Comparator.comparingDouble(
                    changes -> changes.stream().mapToDouble(State::excess).min().orElse(0)))
            .toList();
    int most = Math.max(20, MOST_WORK / (1 + open.stream().mapToInt(List::size).sum()));
    State best = new State(0, 0, 0, -1, -1, null);
    List<State> states = List.of(best);
    for (List<State> changes : open) {
      List<State> next = new ArrayList<>(states);
      for (State state : states) {
        for (State change : changes) {
          State both =
              new State(
                  state.cost + change.cost,
                  state.downtime + change.downtime,
                  state.excess + change.excess,
                  change.asset,
                  change.option,
                  state);
          best = both.cost <= left && both.downtime < best.downtime ? both : best;
          if (both.excess < price * left + best.downtime) {
            next.add(both);
          }
        }
      }
      states = unbeaten(next, most);
    }
    for (State state = best; state.before != null; state = state.before) {
      picks[state.asset] = state.option;
    }
    return picks;
  }

  private static List<State> unbeaten(List<State> states, int most) {
    states.sort(Comparator.comparingDouble(State::cost).thenComparingDouble(State::downtime));
    List<State> kept = new ArrayList<>();
    for (State state : states) {
      if (kept.isEmpty() || state.downtime < kept.get(kept.size() - 1).downtime) {
        kept.add(state);
      }
    }
    return kept.size() <= most
        ? kept
        : kept.stream().sorted(Comparator.comparingDouble(State::excess)).limit(most).toList();
  }
}
