package dev.fettle.fuzzy.tools;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Hedge;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Finds the combinations of terms, one for each variable, for which no rule concludes an output. It
 * fixes one variable at a time and keeps only the rules that can still hold, so its work follows
 * the number of rules and not the number of combinations.
 */
final class Coverage {
  private static final int MOST_LISTED = 8;
  private static final long MOST_WORK = 30_000_000;
  private static final int OPEN = -1;

  private final FunctionBlock block;
  private final List<TermSamples> samples;
  private final int[] variables;

  /** For each variable its term, or {@link #OPEN}. */
  private final int[] chosen;

  private final List<int[]> gaps = new ArrayList<>();
  private double uncovered;
  private double unlisted;
  private long work;

  private Coverage(FunctionBlock block, List<TermSamples> samples, List<Premise> premises) {
    this.block = block;
    this.samples = samples;
    chosen = new int[samples.size()];
    Arrays.fill(chosen, OPEN);
    int[] uses = new int[samples.size()];
    premises.forEach(premise -> premise.clauses().forEach(is -> uses[is.variable()]++));
    variables =
        IntStream.range(0, uses.length)
            .filter(v -> uses[v] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(v -> -uses[v]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static List<Problem> check(FunctionBlock block, List<TermSamples> samples, int output) {
    List<Rule> rules =
        block.rules().stream()
            .filter(
                rule ->
                    rule.weight() > 0
                        && rule.conclusions().stream().anyMatch(c -> c.output() == output))
            .toList();
    if (rules.isEmpty()) {
      return List.of();
    }
    List<Premise> premises = rules.stream().map(Rule::premise).toList();
    Coverage coverage = new Coverage(block, samples, premises);
    coverage.explore(premises, 0);
    return coverage.findings(block.outputs().get(output).name(), rules.get(0).group().at());
  }

  private int terms(int variable) {
    return block.conditionTerms(variable).size();
  }

  private void explore(List<Premise> possible, int depth) {
    List<Premise> undecided = new ArrayList<>();
    work += possible.size() + 1;
    for (Premise premise : possible) {
      int truth = truth(premise);
      if (truth > 0) {
        return;
      }
      if (truth == 0) {
        undecided.add(premise);
      }
    }
    if (undecided.isEmpty()) {
      double size =
          Arrays.stream(variables)
              .filter(v -> chosen[v] == OPEN)
              .mapToDouble(this::terms)
              .reduce(1, (a, b) -> a * b);
      uncovered += size;
      if (gaps.size() < MOST_LISTED) {
        gaps.add(chosen.clone());
      } else {
        unlisted += size;
      }
      return;
    }
    int variable = variables[depth];
    if (undecided.stream().noneMatch(premise -> names(premise, variable))) {

      // None of the remaining rules names this variable, so its terms need not be tried one by
      // one.
      explore(undecided, depth + 1);

      return;
    }
    for (int term = 0; term < terms(variable) && work < MOST_WORK; term++) {
      chosen[variable] = term;
      explore(undecided, depth + 1);
    }
    chosen[variable] = OPEN;
  }

  private static boolean names(Premise premise, int variable) {
    return premise.clauses().anyMatch(is -> is.variable() == variable);
  }

  /** 1 if it holds for the terms chosen so far, -1 if it cannot, and 0 if that is still open. */
  private int truth(Premise premise) {
    if (premise instanceof Premise.Is is) {
      return chosen[is.variable()] == OPEN ? 0 : chosen[is.variable()] == is.term() ? 1 : -1;
    }
    if (premise instanceof Premise.Hedged hedged) {
      return (hedged.hedge() == Hedge.NOT ? -1 : 1) * truth(hedged.operand());
    }
    Premise.Joined joined = (Premise.Joined) premise;
    int sign = joined.all() ? 1 : -1;
    int weakest = 1;
    for (int i = 0; i < joined.parts().size() && weakest >= 0; i++) {
      weakest = Math.min(weakest, sign * truth(joined.parts().get(i)));
    }
    return sign * weakest;
  }

  private List<Problem> findings(String output, Location at) {
    List<Problem> findings = new ArrayList<>();
    for (int[] gap : gaps) {
      StringJoiner condition = new StringJoiner(" AND ");
      StringJoiner example = new StringJoiner(" ", ", as at ", "").setEmptyValue("");
      for (int v = 0; v < gap.length; v++) {
        if (gap[v] != OPEN) {
          condition.add(block.text(new Premise.Is(v, gap[v])));
          double value = samples.get(v).typical(gap[v]);
          if (!Double.isNaN(value)) {
            example.add(block.variable(v).name() + "=" + Numbers.rounded(value, 6));
          }
        }
      }
      findings.add(
          Problem.warning(
              "gap",
              at,
              "no rule concludes "
                  + Spelling.quote(output)
                  + " when "
                  + condition
                  + example
                  + ". Add a rule for it."));
    }
    if (unlisted > 0) {
      findings.add(
          Problem.warning(
              "gap",
              at,
              "no rule concludes "
                  + Spelling.quote(output)
                  + " for "
                  + Numbers.significant(unlisted, 9)
                  + " more combinations of terms, of "
                  + Numbers.significant(uncovered, 9)
                  + " in all."));
    }
    if (work >= MOST_WORK) {
      findings.add(
          Problem.warning(
              "incomplete",
              at,
              "the combinations of terms for "
                  + Spelling.quote(output)
                  + " are too many to try them all, so gaps may remain. Split the block into"
                  + " smaller ones that feed each other."));
    }
    return findings;
  }
}
