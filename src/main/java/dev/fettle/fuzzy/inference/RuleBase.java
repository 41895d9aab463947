package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A function block compiled to flat arrays. Immutable, so threads share one, each with an {@link
 * Inference} of its own.
 *
 * <p>Every term that a condition can name has a <i>slot</i> for its degree, and every term that a
 * rule can conclude has a <i>target</i>. Both are numbered variable by variable.
 */
public final class RuleBase {
  /**
   * In postfix code, a number of 0 or more pushes the degree in that slot onto the stack. AND and
   * OR combine the top two entries.
   */
  static final int AND = -1;

  static final int OR = -2;

  /** The code of hedge {@code h} is {@code FIRST_HEDGE - h.ordinal()}. */
  static final int FIRST_HEDGE = -3;

  /**
   * A rule, ready to run.
   *
   * @param index its place in the file
   * @param code the slots of a plain conjunction, or else postfix code
   * @param reads the outputs that its condition names
   */
  record Compiled(
      int index,
      int[] code,
      boolean plain,
      int[] reads,
      Operator and,
      Operator or,
      Operator activation,
      double weight,
      int[] targets,
      Operator[] accumulations) {}

  /** The rules in the order in which they run. */
  final Compiled[] rules;

  /** The first slot of each variable. One more entry at the end holds the number of slots. */
  final int[] firstSlot;

  /** The first target of each output. One more entry at the end holds the number of targets. */
  final int[] firstTarget;

  /** For each input slot, one bit for each rule that cannot fire while that slot is 0. */
  final long[] needs;

  /** For each variable, the terms that conditions can name. */
  final TermSet[] terms;

  final int words;
  final int longestCode;
  final boolean[] normalised;

  private final FunctionBlock block;

  private RuleBase(FunctionBlock block) {
    this.block = block;
    int inputs = block.inputs().size();
    firstSlot = offsets(inputs + block.outputs().size(), v -> block.conditionTerms(v).size());
    firstTarget =
        offsets(block.outputs().size(), o -> block.outputs().get(o).variable().terms().size());
    rules = Arrays.stream(runningOrder()).mapToObj(this::compile).toArray(Compiled[]::new);
    terms =
        IntStream.range(0, firstSlot.length - 1)
            .mapToObj(v -> new TermSet(block.conditionTerms(v)))
            .toArray(TermSet[]::new);
    words = (rules.length + 63) / 64;
    longestCode = Arrays.stream(rules).mapToInt(rule -> rule.code().length).max().orElse(0);
    needs = new long[firstSlot[inputs] * words];
    normalised = new boolean[block.outputs().size()];
    for (int r = 0; r < rules.length; r++) {
      Rule rule = block.rules().get(rules[r].index());
      for (Premise part : rule.premise().conjuncts()) {
        if (part instanceof Premise.Is is && is.variable() < inputs) {
          needs[slot(is) * words + r / 64] |= 1L << r;
        }
      }
      rule.conclusions()
          .forEach(
              c -> normalised[c.output()] |= block.accumulation(rule, c.output()) == Operator.NSUM);
    }
  }

  public static RuleBase compile(FunctionBlock block) {
    return new RuleBase(block);
  }

  public FunctionBlock block() {
    return block;
  }

  /** Creates an evaluator of these rules, for use by one thread. */
  public Inference newInference() {
    return new Inference(this);
  }

  private static int[] offsets(int count, IntUnaryOperator size) {
    int[] offsets = new int[count + 1];
    for (int i = 0; i < count; i++) {
      offsets[i + 1] = offsets[i] + size.applyAsInt(i);
    }
    return offsets;
  }

  /**
   * Returns the order in which the rules run. It is the order of the file, except that a rule which
   * reads an output runs after the rules that conclude it. Rules that read each other's outputs,
   * and all rules of a fuzzylite export, see only what has been concluded so far.
   */
  private int[] runningOrder() {
    List<Rule> all = block.rules();
    int[][] reads = all.stream().map(this::outputsRead).toArray(int[][]::new);
    int[] unconcluded = new int[block.outputs().size()];
    all.forEach(rule -> rule.conclusions().forEach(c -> unconcluded[c.output()]++));
    int[] order = new int[all.size()];
    BitSet left = new BitSet();
    left.set(0, all.size());
    int count = 0;
    while (!left.isEmpty()) {
      int[] ready =
          left.stream()
              .filter(
                  r ->
                      block.fuzzylite()
                          || Arrays.stream(reads[r]).allMatch(o -> unconcluded[o] == 0))
              .toArray();
      for (int r : ready.length > 0 ? ready : left.stream().toArray()) {
        order[count++] = r;
        left.clear(r);
        all.get(r).conclusions().forEach(c -> unconcluded[c.output()]--);
      }
    }
    return order;
  }

  private int[] outputsRead(Rule rule) {
    return rule.premise()
        .clauses()
        .mapToInt(is -> is.variable() - block.inputs().size())
        .filter(o -> o >= 0)
        .distinct()
        .toArray();
  }

  private Compiled compile(int index) {
    Rule rule = block.rules().get(index);
    boolean plain =
        rule.premise() instanceof Premise.Is
            || (rule.premise() instanceof Premise.Joined joined
                && joined.all()
                && joined.parts().stream().allMatch(Premise.Is.class::isInstance));
    IntStream.Builder code = IntStream.builder();
    emit(rule.premise(), code);
    return new Compiled(
        index,
        code.build().filter(step -> !plain || step >= 0).toArray(),
        plain,
        outputsRead(rule),
        rule.group().and(),
        rule.group().or(),
        rule.group().activation(),
        rule.weight(),
        rule.conclusions().stream().mapToInt(c -> firstTarget[c.output()] + c.term()).toArray(),
        rule.conclusions().stream()
            .map(c -> block.accumulation(rule, c.output()))
            .toArray(Operator[]::new));
  }

  private void emit(Premise premise, IntStream.Builder code) {
    if (premise instanceof Premise.Is is) {
      code.add(slot(is));
    } else if (premise instanceof Premise.Hedged hedged) {
      emit(hedged.operand(), code);
      code.add(FIRST_HEDGE - hedged.hedge().ordinal());
    } else if (premise instanceof Premise.Joined joined) {
      emit(joined.parts().get(0), code);
      for (Premise part : joined.parts().subList(1, joined.parts().size())) {
        emit(part, code);
        code.add(joined.all() ? AND : OR);
      }
    }
  }

  private int slot(Premise.Is is) {
    return firstSlot[is.variable()] + is.term();
  }
}
