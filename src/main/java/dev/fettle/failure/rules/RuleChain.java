package dev.fettle.failure.rules;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Series;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The function blocks of a fuzzy failure mode or of a pace, with the source of each input. The
 * backward blocks come first, and the forward block is last.
 *
 * @param output the index of the forward block's output whose terms are the states, or whose value
 *     is the pace
 * @param crisp whether a block passes on defuzzified values instead of the degrees of its terms
 * @param timeUnit the unit in which the blocks see ages and periods
 */
public record RuleChain(List<Link> links, int output, boolean crisp, RuleTimeUnit timeUnit) {
  /** One block, and a source for each of its inputs. */
  public record Link(RuleBase rules, List<Source> sources) {}

  /** What feeds an input. */
  public sealed interface Source {
    /** Something that is done in its own way for each kind of source. */
    interface Visitor<T> {
      T measured(Measured measured);

      T givenTerm(GivenTerm given);

      T earlier(Earlier earlier);

      T presentState(PresentState present);

      T builtIn(BuiltIn builtIn);
    }

    /** Calls the visitor's method for this kind of source. */
    <T> T accept(Visitor<T> visitor);
  }

  /** A condition's present value or, if {@code mean}, its mean since the last renewal. */
  public record Measured(String name, Condition condition, boolean mean) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.measured(this);
    }
  }

  /** A condition given as a word. The input's term of this index has degree 1, and the others 0. */
  public record GivenTerm(int term) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.givenTerm(this);
    }
  }

  /**
   * The output of an earlier block. For each term of the input, {@code terms} has the index of the
   * matching term of that output.
   */
  public record Earlier(int link, int output, List<Integer> terms) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.earlier(this);
    }
  }

  /**
   * The present state. For each term of the input, {@code states} has the index of the matching
   * state, or -1 if there is none.
   */
  public record PresentState(List<Integer> states) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.presentState(this);
    }
  }

  /** The inputs that the simulation itself supplies, about the component and its policy. */
  public enum BuiltIn implements Source {
    AGE,
    INSPECTION_PERIOD,
    TIME,
    SINCE_ACTION,
    ACTIONS;

    /** Whether it is a time, which the rules see in their own unit. */
    public boolean isTime() {
      return this != ACTIONS;
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.builtIn(this);
    }
  }

  public FunctionBlock forward() {
    return links.get(links.size() - 1).rules().block();
  }

  public List<String> states() {
    return forward().outputs().get(output).variable().termNames();
  }

  /** The warning that no rule fires for a mode at a time, when the rules have these inputs. */
  public Problem gap(String mode, double time, String inputs) {
    return Problem.warning(
        "gap",
        forward().at(),
        "no rule fires for "
            + mode
            + " at "
            + Numbers.hours(time)
            + ", so it keeps its state. The inputs are: "
            + inputs
            + ". Add a rule for them; \"fettle rules check\" lists such gaps.");
  }

  /**
   * Returns a copy in which other rules replace the function block at the location {@code block}.
   */
  public RuleChain withRules(Location block, RuleBase rules) {
    return new RuleChain(
        links.stream()
            .map(
                link ->
                    link.rules().block().at().equals(block)
                        ? new Link(rules, link.sources())
                        : link)
            .toList(),
        output,
        crisp,
        timeUnit);
  }

  /** Returns a copy with other versions of all its blocks, in their order. */
  public RuleChain withBlocks(List<RuleBase> blocks) {
    return new RuleChain(
        IntStream.range(0, links.size())
            .mapToObj(b -> new Link(blocks.get(b), links.get(b).sources()))
            .toList(),
        output,
        crisp,
        timeUnit);
  }

  /** Whether a source gives its input a number, so that the shapes of the input's terms matter. */
  public boolean givesNumber(Source source) {
    return !(source instanceof PresentState)
        && !(source instanceof GivenTerm)
        && (!(source instanceof Earlier) || crisp);
  }

  /** Whether the inputs stay the same all through a life without actions, but for the state. */
  public boolean isSteady() {
    return !readsRecord()
        && Stream.of(BuiltIn.AGE, BuiltIn.TIME, BuiltIn.SINCE_ACTION).noneMatch(this::reads);
  }

  public boolean readsState() {
    return sources().anyMatch(PresentState.class::isInstance);
  }

  /** Whether an input is a condition that changes over time, or the mean of one. */
  public boolean readsRecord() {
    return sources().anyMatch(s -> s instanceof Measured m && m.condition() instanceof Series);
  }

  public Stream<Source> sources() {
    return links.stream().flatMap(link -> link.sources().stream());
  }

  public boolean reads(BuiltIn input) {
    return sources().anyMatch(input::equals);
  }

  /**
   * Whether the rules depend on the time of the last renewal. They do if an input is the mean of a
   * series since then.
   */
  public boolean readsRenewal() {
    return sources()
        .anyMatch(s -> s instanceof Measured m && m.mean() && m.condition() instanceof Series);
  }
}
