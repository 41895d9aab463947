package dev.fettle.fuzzy.tools;

import dev.fettle.fuzzy.Hedge;
import dev.fettle.fuzzy.Premise;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Rewrites a premise in disjunctive normal form. That is a list of alternatives, each of which is a
 * set of clauses that must all hold.
 */
final class PremiseAlternatives {
  private static final int MOST = 256;

  /**
   * A clause, which is negated if {@code denied}. Its hedges other than NOT are in {@code hedges},
   * so that "very low" differs from "low".
   */
  record Literal(int variable, int term, boolean denied, String hedges) {}

  private PremiseAlternatives() {}

  /** Returns the alternatives of a premise, or an empty list if there are too many. */
  static List<Set<Literal>> of(Premise premise) {
    return of(premise, false, "");
  }

  private static List<Set<Literal>> of(Premise premise, boolean denied, String hedges) {
    if (premise instanceof Premise.Is is) {
      return List.of(Set.of(new Literal(is.variable(), is.term(), denied, hedges)));
    }
    if (premise instanceof Premise.Hedged hedged) {
      return hedged.hedge() == Hedge.NOT
          ? of(hedged.operand(), !denied, hedges)
          : of(hedged.operand(), denied, hedges + hedged.hedge());
    }
    Premise.Joined joined = (Premise.Joined) premise;
    boolean all = joined.all() != denied;
    List<Set<Literal>> cases = all ? List.of(Set.of()) : List.of();
    for (Premise part : joined.parts()) {
      List<Set<Literal>> own = of(part, denied, hedges);
      if (own.isEmpty() || (all ? cases.size() * own.size() : cases.size() + own.size()) > MOST) {
        return List.of();
      }
      List<Set<Literal>> next = new ArrayList<>(all ? List.of() : cases);
      for (Set<Literal> before : all ? cases : List.of(Set.<Literal>of())) {
        for (Set<Literal> more : own) {
          Set<Literal> both = new HashSet<>(before);
          both.addAll(more);
          next.add(both);
        }
      }
      cases = next;
    }
    return cases;
  }
}
