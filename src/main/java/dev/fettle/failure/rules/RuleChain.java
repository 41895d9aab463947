package dev.fettle.failure.rules;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Series;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.List;
import java.util.stream.Stream;

/**
 * The backward blocks and, last, the forward block, with what feeds each of their inputs.
 *
 * @param output the forward block's output whose terms are the states
 * @param crisp whether outputs are passed on as values, not as the degrees of their terms
 */
public record RuleChain(List<Link> links, int output, boolean crisp) {
  /** One block, and a source for each of its inputs. */
  public record Link(RuleBase rules, List<Source> sources) {}

  /** What feeds an input. */
  public sealed interface Source {
    /** Something that is done in its own way for each kind of source. */
    interface Visitor<T> {
      T measured(Measured measured);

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

  /** An earlier block's output; {@code terms} has its term for each of the input's terms. */
  public record Earlier(int link, int output, List<Integer> terms) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.earlier(this);
    }
  }

  /** The present state; {@code states} has the state for each of the input's terms, or -1. */
  public record PresentState(List<Integer> states) implements Source {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.presentState(this);
    }
  }

  /** What the simulation knows of the unit and its policy. */
  public enum BuiltIn implements Source {
    AGE,
    INSPECTION_PERIOD,
    TIME,
    SINCE_ACTION,
    ACTIONS;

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

  public Stream<Source> sources() {
    return links.stream().flatMap(link -> link.sources().stream());
  }

  public boolean reads(BuiltIn input) {
    return sources().anyMatch(input::equals);
  }

  /** Whether the time of the last renewal matters, which it does for the mean of a series. */
  public boolean readsRenewal() {
    return sources()
        .anyMatch(s -> s instanceof Measured m && m.mean() && m.condition() instanceof Series);
  }
}
