package dev.fettle.failure.rules;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.fuzzy.inference.IntervalInference;
import java.util.stream.IntStream;

/**
 * Lets the simulation skip grid points at which the rules cannot change the state. It bounds the
 * degrees that a {@link RuleChain} can give over many grid points at once, which costs about as
 * much as evaluating three points. Not thread-safe.
 */
public final class ChainBounds {
  /** A safety margin, far above rounding errors and far below any degree that matters. */
  private static final double MARGIN = 1e-7;

  private interface Feed {
    void feed(ChainEvaluator.ComponentSnapshot first, int points, int younger);
  }

  private final RuleChain chain;
  private final Grid grid;
  private final double inspectionPeriod;
  private final IntervalInference[] blocks;
  private final Feed[][] feeds;
  private final int states;

  /** The least degree of the states up to the present one, as last bounded. */
  private double kept;

  /** The greatest degree of the worse states. */
  private double worse;

  /** Takes a chain for which {@link #canBound} is true. */
  public ChainBounds(RuleChain chain, Grid grid, double inspectionPeriod) {
    this.chain = chain;
    this.grid = grid;
    this.inspectionPeriod = chain.timeUnit().fromHours(inspectionPeriod);
    states = chain.states().size();
    blocks =
        chain.links().stream()
            .map(link -> new IntervalInference(link.rules()))
            .toArray(IntervalInference[]::new);
    feeds =
        IntStream.range(0, blocks.length)
            .mapToObj(
                link ->
                    IntStream.range(0, chain.links().get(link).sources().size())
                        .mapToObj(input -> feed(link, input))
                        .toArray(Feed[]::new))
            .toArray(Feed[][]::new);
  }

  /**
   * Whether the chain can be bounded. A defuzzified value can move either way when a degree rises,
   * so a chain that passes on crisp values cannot be.
   */
  public static boolean canBound(RuleChain chain) {
    return (!chain.crisp() || chain.links().size() == 1)
        && chain.links().stream().allMatch(link -> IntervalInference.canBound(link.rules()));
  }

  /**
   * Whether the state is certain to stay as it is at {@code points} grid points from {@code first}
   * on. That needs a rule to fire at each point, and no worse state to be chosen.
   *
   * <p>The answer also holds for a component whose age and time since the last action are up to
   * {@code younger} steps less. False means only that the bounds are too wide to tell.
   */
  public boolean keepsState(
      ChainEvaluator.ComponentSnapshot first, int points, int younger, StateChoice choice) {
    boolean strongest = choice.kind() == StateChoice.Kind.STRONGEST;
    bound(first, points, younger, strongest);
    return (strongest ? kept - worse : (1 - choice.quantile()) * kept - choice.quantile() * worse)
        > MARGIN;
  }

  /**
   * The state is certain to stay at these points for any quantile below the result, which may be
   * negative or NaN.
   */
  public double quantileThatKeepsState(ChainEvaluator.ComponentSnapshot first, int points) {
    bound(first, points, 0, false);
    return (kept - MARGIN) / (kept + worse);
  }

  private void bound(
      ChainEvaluator.ComponentSnapshot first, int points, int younger, boolean strongest) {
    for (int b = 0; b < blocks.length; b++) {
      for (Feed feed : feeds[b]) {
        feed.feed(first, points, younger);
      }
      blocks[b].fire();
    }
    IntervalInference forward = blocks[blocks.length - 1];
    kept = 0;
    worse = 0;
    for (int state = 0; state < states; state++) {
      if (state <= first.state) {
        double degree = forward.least(chain.output(), state);
        kept = strongest ? Math.max(kept, degree) : kept + degree;
      } else {
        double degree = forward.most(chain.output(), state);
        worse = strongest ? Math.max(worse, degree) : worse + degree;
      }
    }
  }

  /** The length of so many steps in the rules' unit of time. */
  private double timeOf(int steps) {
    return chain.timeUnit().fromHours(grid.time(steps));
  }

  private Feed feed(int link, int input) {
    return chain.links().get(link).sources().get(input).accept(new Feeds(link, input));
  }

  /** Makes the feed of one input, whatever its source. */
  private final class Feeds implements RuleChain.Source.Visitor<Feed> {
    private final int input;
    private final int termCount;
    private final IntervalInference block;

    Feeds(int link, int input) {
      this.input = input;
      block = blocks[link];
      termCount = chain.links().get(link).rules().block().inputs().get(input).terms().size();
    }

    @Override
    public Feed measured(RuleChain.Measured measured) {
      Condition.OnGrid values = measured.condition().on(grid);
      boolean mean = measured.mean();
      return (first, points, younger) -> {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int point = first.point; point < first.point + points; point++) {
          double value = mean ? values.mean(first.renewed, point) : values.value(point);
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
        block.set(input, low, high);
      };
    }

    @Override
    public Feed givenTerm(RuleChain.GivenTerm given) {
      return (first, points, younger) -> {
        for (int t = 0; t < termCount; t++) {
          double degree = t == given.term() ? 1 : 0;
          block.setDegree(input, t, degree, degree);
        }
      };
    }

    @Override
    public Feed presentState(RuleChain.PresentState present) {
      int[] meant = present.states().stream().mapToInt(Integer::intValue).toArray();
      return (first, points, younger) -> {
        for (int t = 0; t < meant.length; t++) {
          double degree = meant[t] == first.state ? 1 : 0;
          block.setDegree(input, t, degree, degree);
        }
      };
    }

    @Override
    public Feed earlier(RuleChain.Earlier earlier) {
      IntervalInference from = blocks[earlier.link()];
      int[] terms = earlier.terms().stream().mapToInt(Integer::intValue).toArray();
      return (first, points, younger) -> {
        for (int t = 0; t < terms.length; t++) {
          block.setDegree(
              input,
              t,
              Math.min(1, from.least(earlier.output(), terms[t])),
              Math.min(1, from.most(earlier.output(), terms[t])));
        }
      };
    }

    @Override
    public Feed builtIn(RuleChain.BuiltIn builtIn) {
      return switch (builtIn) {
        case AGE ->
            (first, points, younger) ->
                block.set(input, timeOf(first.age - younger), timeOf(first.age + points - 1));
        case SINCE_ACTION ->
            (first, points, younger) ->
                block.set(
                    input,
                    timeOf(first.sinceAction - younger),
                    timeOf(first.sinceAction + points - 1));
        case TIME ->
            (first, points, younger) ->
                block.set(input, timeOf(first.point), timeOf(first.point + points - 1));
        case INSPECTION_PERIOD ->
            (first, points, younger) -> block.set(input, inspectionPeriod, inspectionPeriod);
        case ACTIONS -> (first, points, younger) -> block.set(input, first.actions, first.actions);
      };
    }
  }
}
