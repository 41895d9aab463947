package dev.fettle.failure.rules;

import dev.fettle.base.Numbers;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.failure.rules.RuleChain.Earlier;
import dev.fettle.failure.rules.RuleChain.Measured;
import dev.fettle.failure.rules.RuleChain.PresentState;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Evaluates a {@link RuleChain} at grid points. Not thread-safe. */
public final class ChainEvaluator {
  /**
   * What the rules can know about a component at one grid point. Times are counted in grid steps.
   * It is mutable so that an evaluation allocates nothing.
   */
  public static final class ComponentSnapshot {
    public int point;
    public int renewed;
    public int age;
    public int sinceAction;
    public int actions;
    public int state;
  }

  private interface Feed {
    void feed(ComponentSnapshot moment);
  }

  private final RuleChain chain;
  private final Grid grid;
  private final double inspectionPeriod;
  private final Inference[] blocks;
  private final Feed[][] feeds;
  private final double[] degrees;

  public ChainEvaluator(RuleChain chain, Grid grid, double inspectionPeriod) {
    this.chain = chain;
    this.grid = grid;
    this.inspectionPeriod = chain.timeUnit().fromHours(inspectionPeriod);
    blocks =
        chain.links().stream().map(link -> link.rules().newInference()).toArray(Inference[]::new);
    feeds = new Feed[blocks.length][];
    for (int b = 0; b < blocks.length; b++) {
      int link = b;
      feeds[b] =
          IntStream.range(0, chain.links().get(b).sources().size())
              .mapToObj(input -> feed(link, input))
              .toArray(Feed[]::new);
    }
    degrees = new double[chain.states().size()];
  }

  /**
   * Evaluates the rules and returns the degree of each state. The next call overwrites the array.
   */
  public double[] read(ComponentSnapshot moment) {
    for (int b = 0; b < blocks.length; b++) {
      for (Feed feed : feeds[b]) {
        feed.feed(moment);
      }
      blocks[b].fire();
    }
    for (int state = 0; state < degrees.length; state++) {
      degrees[state] = blocks[blocks.length - 1].degree(chain.output(), state);
    }
    return degrees;
  }

  /** A block as the last {@link #read} left it. */
  public Inference block(int link) {
    return blocks[link];
  }

  /** The forward block's inputs at the last {@link #read}, in words. */
  public String describeInputs() {
    int last = blocks.length - 1;
    StringJoiner text = new StringJoiner("; ");
    for (int b = 0; b <= last; b++) {
      RuleChain.Link link = chain.links().get(b);
      for (int i = 0; i < link.sources().size(); i++) {
        Variable input = link.rules().block().inputs().get(i);
        StringJoiner terms = new StringJoiner(", ").setEmptyValue("no term");
        for (int t = 0; t < input.terms().size(); t++) {
          if (blocks[b].membership(i, t) > 0) {
            terms.add(
                input.terms().get(t).name() + " " + Numbers.rounded(blocks[b].membership(i, t), 2));
          }
        }
        double value = blocks[b].input(i);
        text.add(
            input.name()
                + (Double.isNaN(value) ? "" : " = " + Numbers.rounded(value, 6))
                + " ("
                + terms
                + ")");
      }
    }
    return text.toString();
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
    private final int link;
    private final int input;
    private final Inference block;

    Feeds(int link, int input) {
      this.link = link;
      this.input = input;
      block = blocks[link];
    }

    @Override
    public Feed measured(Measured measured) {
      Condition.OnGrid values = measured.condition().on(grid);
      return measured.mean()
          ? now -> block.set(input, values.mean(now.renewed, now.point))
          : now -> block.set(input, values.value(now.point));
    }

    @Override
    public Feed givenTerm(RuleChain.GivenTerm given) {
      int terms = chain.links().get(link).rules().block().inputs().get(input).terms().size();
      return now -> {
        for (int t = 0; t < terms; t++) {
          block.setDegree(input, t, t == given.term() ? 1 : 0);
        }
      };
    }

    @Override
    public Feed presentState(PresentState present) {
      int[] states = present.states().stream().mapToInt(Integer::intValue).toArray();
      return now -> {
        for (int t = 0; t < states.length; t++) {
          block.setDegree(input, t, states[t] == now.state ? 1 : 0);
        }
      };
    }

    @Override
    public Feed earlier(Earlier earlier) {
      Inference from = blocks[earlier.link()];
      int[] terms = earlier.terms().stream().mapToInt(Integer::intValue).toArray();
      boolean needsValue =
          chain.crisp() || chain.links().get(link).rules().block().shapesRead(input);
      return now -> {
        if (needsValue) {
          block.set(input, from.value(earlier.output()));
        }
        for (int t = 0; t < terms.length; t++) {
          block.setDegree(input, t, Math.min(1, from.degree(earlier.output(), terms[t])));
        }
      };
    }

    @Override
    public Feed builtIn(BuiltIn builtIn) {
      return switch (builtIn) {
        case AGE -> now -> block.set(input, timeOf(now.age));
        case INSPECTION_PERIOD -> now -> block.set(input, inspectionPeriod);
        case TIME -> now -> block.set(input, timeOf(now.point));
        case SINCE_ACTION -> now -> block.set(input, timeOf(now.sinceAction));
        case ACTIONS -> now -> block.set(input, now.actions);
      };
    }
  }
}
