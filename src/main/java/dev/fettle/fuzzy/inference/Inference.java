package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Hedge;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link RuleBase}. Set the inputs, call {@link #fire}, and then read degrees or
 * values. Each thread needs its own instance.
 *
 * <p>For speed, it allocates nothing once its buffers have grown, and defuzzifies only when asked
 * for a value.
 */
public final class Inference {
  private static final Hedge[] HEDGES = Hedge.values();

  private final RuleBase base;
  private final double[] inputs;
  private final boolean[] byDegrees;
  private final TermSet[] terms;
  private final @Nullable Defuzzifier[] defuzzifiers;
  private final double[] slots;
  private final double[] targets;
  private final double[] stack;
  private final long[] blocked;
  private final FiredRules fired;

  Inference(RuleBase base) {
    this.base = base;
    FunctionBlock block = base.block();
    inputs = new double[block.inputs().size()];
    Arrays.fill(inputs, Double.NaN);
    byDegrees = new boolean[inputs.length];
    terms = new TermSet[base.terms.length];
    Arrays.setAll(terms, v -> base.terms[v].forAnotherThread());
    slots = new double[base.firstSlot[terms.length]];
    targets = new double[base.firstTarget[block.outputs().size()]];
    stack = new double[base.longestCode];
    blocked = new long[base.words];
    fired = new FiredRules(base.rules.length);
    defuzzifiers = new Defuzzifier[block.outputs().size()];
  }

  /** Gives an input its value, which holds until it is set again. */
  public void set(int input, double value) {
    if ((value != inputs[input] || byDegrees[input]) && !terms[input].dependsOnInputs) {
      terms[input].fuzzify(value, slots, base.firstSlot[input]);
    }
    inputs[input] = value;
    byDegrees[input] = false;
  }

  /**
   * Sets the degree of one term of an input directly. Set all terms of that input, and do so after
   * any call of {@link #set}, which overwrites them.
   */
  public void setDegree(int input, int term, double degree) {
    slots[base.firstSlot[input] + term] = degree;
    byDegrees[input] = true;
  }

  /** Runs the rules on the present inputs. */
  public void fire() {
    for (int v = 0; v < inputs.length; v++) {
      if (terms[v].dependsOnInputs && !byDegrees[v]) {
        terms[v].updateParameters(inputs);
        terms[v].fuzzify(inputs[v], slots, base.firstSlot[v]);
      }
    }
    Arrays.fill(targets, 0);
    fired.count = 0;
    markBlockedRules();
    RuleBase.Compiled[] rules = base.rules;
    for (int word = 0; word < blocked.length; word++) {
      for (long open = ~blocked[word]; open != 0; open &= open - 1) {
        int r = word * 64 + Long.numberOfTrailingZeros(open);
        if (r >= rules.length) {
          break;
        }
        run(rules[r]);
      }
    }
  }

  private void markBlockedRules() {
    long[] needs = base.needs;
    int inputSlots = base.firstSlot[inputs.length];
    for (int word = 0; word < blocked.length; word++) {
      long mask = 0;
      for (int slot = 0; slot < inputSlots; slot++) {
        mask |= slots[slot] == 0 ? needs[slot * blocked.length + word] : 0;
      }
      blocked[word] = mask;
    }
  }

  private void run(RuleBase.Compiled rule) {
    for (int output : rule.reads()) {
      readBack(output);
    }
    double support = rule.weight() * (rule.plain() ? conjunction(rule) : postfix(rule));
    if (support > 0) {
      fired.add(rule, support);
      int[] concluded = rule.targets();
      for (int c = 0; c < concluded.length; c++) {
        targets[concluded[c]] = rule.accumulations()[c].apply(targets[concluded[c]], support);
      }
    }
  }

  private double conjunction(RuleBase.Compiled rule) {
    int[] code = rule.code();
    double degree = slots[code[0]];
    for (int i = 1; i < code.length; i++) {
      degree = rule.and().apply(degree, slots[code[i]]);
    }
    return degree;
  }

  private double postfix(RuleBase.Compiled rule) {
    int top = -1;
    for (int step : rule.code()) {
      if (step >= 0) {
        stack[++top] = slots[step];
      } else if (step <= RuleBase.FIRST_HEDGE) {
        stack[top] = HEDGES[RuleBase.FIRST_HEDGE - step].apply(stack[top]);
      } else {
        top--;
        stack[top] =
            (step == RuleBase.AND ? rule.and() : rule.or()).apply(stack[top], stack[top + 1]);
      }
    }
    return stack[0];
  }

  /** Makes what has been concluded for an output readable by conditions. */
  private void readBack(int output) {
    int variable = inputs.length + output;
    int first = base.firstSlot[variable];
    if (base.block().outputs().get(output).readTerms().isEmpty()) {
      for (int t = 0; t < terms[variable].shapes.length; t++) {
        slots[first + t] = Math.min(1, degree(output, t));
      }
    } else {
      terms[variable].updateParameters(inputs);
      terms[variable].fuzzify(value(output), slots, first);
    }
  }

  /** The support of the rules that conclude this term, weights included, combined by ACCU. */
  public double degree(int output, int term) {
    int first = base.firstTarget[output];
    double peak = 1;
    for (int t = first; base.normalised[output] && t < base.firstTarget[output + 1]; t++) {
      peak = Math.max(peak, targets[t]);
    }
    return peak == 1 ? targets[first + term] : targets[first + term] / peak;
  }

  /** The output as a number: its DEFAULT if no rule fires, and NaN if it has none. */
  public double value(int output) {
    Defuzzifier defuzzifier = defuzzifiers[output];
    if (defuzzifier == null) {
      defuzzifier =
          new Defuzzifier(base.block().outputs().get(output), base.firstTarget[output], fired);
      defuzzifiers[output] = defuzzifier;
    }
    return defuzzifier.value(inputs);
  }

  /** The degree to which an input is this term. */
  public double membership(int input, int term) {
    return slots[base.firstSlot[input] + term];
  }

  /** The value last given to an input; NaN if it has only had degrees. */
  public double input(int input) {
    return inputs[input];
  }

  /** Each rule's support, weight included, in the file's order. */
  public double[] supports() {
    double[] supports = new double[base.rules.length];
    for (int i = 0; i < fired.count; i++) {
      supports[fired.rules[i].index()] = fired.supports[i];
    }
    return supports;
  }
}
