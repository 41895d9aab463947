package dev.fettle.fuzzy.tools;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the places in a rule table where a step towards worse conditions gives a better conclusion.
 */
public final class Reversals {
  private static final int MOST_COMBINATIONS = 400_000;
  private static final int MOST_LISTED = 3;

  private final FunctionBlock block;
  private final int output;
  private final int[] ranking;

  /** For each input, its terms from left to right. */
  private final int[][] orders;

  private final int[] strides;

  /** For each combination, the rank of the strongest conclusion; -1 where no rule fires. */
  private final int[] table;

  private Reversals(RuleBase rules, int output, int[] ranking, int size) {
    block = rules.block();
    this.output = output;
    this.ranking = ranking;
    orders =
        IntStream.range(0, block.inputs().size())
            .mapToObj(v -> new TermSamples(block, v).leftToRight())
            .toArray(int[][]::new);
    strides = new int[orders.length];
    Arrays.setAll(strides, v -> v == 0 ? 1 : strides[v - 1] * Math.max(1, orders[v - 1].length));
    table = new int[size];
    Inference inference = rules.newInference();
    for (int cell = 0; cell < size; cell++) {
      for (int v = 0; v < orders.length; v++) {
        for (int place = 0; place < orders[v].length; place++) {
          inference.setDegree(v, orders[v][place], place == place(cell, v) ? 1 : 0);
        }
      }
      inference.fire();
      table[cell] = -1;
      double top = 0;
      for (int rank = 0; rank < ranking.length; rank++) {
        if (inference.degree(output, ranking[rank]) > top) {
          top = inference.degree(output, ranking[rank]);
          table[cell] = rank;
        }
      }
    }
  }

  /**
   * Checks one output. Unless it is known in which direction an input gets worse, that is taken
   * from the majority of the steps along it.
   *
   * @param ranking the output's terms in order, such as from the healthiest to the worst
   * @param worseUpwards the inputs that are known to get worse as they rise
   * @param skipped the inputs along which no order is expected
   */
  public static List<Problem> check(
      RuleBase rules, int output, int[] ranking, IntPredicate worseUpwards, IntPredicate skipped) {
    FunctionBlock block = rules.block();
    double size =
        block.inputs().stream()
            .mapToDouble(input -> Math.max(1, input.terms().size()))
            .reduce(1, (a, b) -> a * b);
    if (size > MOST_COMBINATIONS) {
      return List.of(
          Problem.warning(
              "incomplete",
              block.at(),
              "this block has too many combinations of terms to check that worse conditions never"
                  + " give a healthier state. Split it into smaller ones."));
    }
    Reversals reversals = new Reversals(rules, output, ranking, (int) size);
    return IntStream.range(0, block.inputs().size())
        .filter(skipped.negate())
        .boxed()
        .flatMap(v -> reversals.along(v, worseUpwards.test(v)).stream())
        .toList();
  }

  private int place(int cell, int input) {
    return cell / strides[input] % Math.max(1, orders[input].length);
  }

  private List<Problem> along(int input, boolean known) {
    int stride = strides[input];
    int[] steps =
        IntStream.range(0, table.length)
            .filter(
                cell ->
                    place(cell, input) + 1 < orders[input].length
                        && table[cell] >= 0
                        && table[cell + stride] >= 0
                        && table[cell] != table[cell + stride])
            .toArray();
    long rises = Arrays.stream(steps).filter(cell -> table[cell + stride] > table[cell]).count();
    boolean upwards = known || 2 * rises >= steps.length;
    int[] against =
        Arrays.stream(steps)
            .filter(cell -> (table[cell + stride] > table[cell]) != upwards)
            .toArray();
    List<Problem> findings = new ArrayList<>();
    for (int cell : Arrays.copyOf(against, Math.min(against.length, MOST_LISTED))) {
      int better = upwards ? cell : cell + stride;
      int worse = upwards ? cell + stride : cell;
      String rest =
          IntStream.range(0, orders.length)
              .filter(v -> v != input && orders[v].length > 0)
              .mapToObj(v -> clause(cell, v))
              .collect(Collectors.joining(" AND "));
      String more =
          findings.size() == MOST_LISTED - 1 && against.length > MOST_LISTED
              ? " There are "
                  + Numbers.readable(against.length - MOST_LISTED)
                  + " more such places."
              : "";
      findings.add(
          Problem.warning(
              "not_monotonic",
              ruleFor(worse),
              clause(worse, input)
                  + " gives "
                  + conclusion(worse)
                  + ", but the milder "
                  + clause(better, input)
                  + " gives "
                  + conclusion(better)
                  + (rest.isEmpty() ? "" : ", when " + rest)
                  + ". Check that worse conditions are meant to be healthier here."
                  + more));
    }
    return findings;
  }

  private String clause(int cell, int input) {
    return block.text(new Premise.Is(input, orders[input][place(cell, input)]));
  }

  private String conclusion(int cell) {
    return block.text(new Rule.Conclusion(output, ranking[table[cell]]));
  }

  /**
   * Returns the location of the first rule that matches a cell's terms and gives its conclusion. If
   * there is none, it returns that of the block.
   */
  private Location ruleFor(int cell) {
    return block.rules().stream()
        .filter(
            rule -> rule.conclusions().contains(new Rule.Conclusion(output, ranking[table[cell]])))
        .filter(
            rule ->
                rule.premise()
                    .clauses()
                    .allMatch(
                        is ->
                            is.variable() < orders.length
                                && orders[is.variable()][place(cell, is.variable())] == is.term()))
        .map(Rule::at)
        .findFirst()
        .orElse(block.at());
  }
}
