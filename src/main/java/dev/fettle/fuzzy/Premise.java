package dev.fettle.fuzzy;

import java.util.List;
import java.util.stream.Stream;

/** The IF part of a rule, or a piece of it. */
public sealed interface Premise {
  /** Every {@code variable IS term} in it, from left to right. */
  Stream<Is> clauses();

  /**
   * {@code variable IS term}.
   *
   * @param variable the index of an input or, past the inputs, of an output
   */
  record Is(int variable, int term) implements Premise {
    @Override
    public Stream<Is> clauses() {
      return Stream.of(this);
    }
  }

  /** NOT, or another hedge. */
  record Hedged(Hedge hedge, Premise operand) implements Premise {
    @Override
    public Stream<Is> clauses() {
      return operand.clauses();
    }
  }

  /** Two or more parts joined by AND ({@code all}) or by OR. */
  record Joined(boolean all, List<Premise> parts) implements Premise {
    @Override
    public Stream<Is> clauses() {
      return parts.stream().flatMap(Premise::clauses);
    }
  }

  /** The parts that must all hold: those of an AND, or else the premise itself. */
  default List<Premise> conjuncts() {
    return this instanceof Joined joined && joined.all()
        ? joined.parts().stream().flatMap(part -> part.conjuncts().stream()).toList()
        : List.of(this);
  }
}
