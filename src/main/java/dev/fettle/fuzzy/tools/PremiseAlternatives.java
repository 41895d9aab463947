package dev.fettle.fuzzy.tools;

import dev.fettle.fuzzy.Hedge;
import dev.fettle.fuzzy.Premise;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A premise as the alternatives that make it true, each a set of clauses that must all hold. */
final class PremiseAlternatives {
  private static final int MOST = 256;

  /** A clause, or its opposite. {@code hedges} names any others, which tell clauses apart. */
  record Literal(int variable, int term, boolean denied, String hedges) {}

  private PremiseAlternatives() {}

  /** None if there are too many. */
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
