package dev.fettle.testing;

import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Hedge;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates a function block by walking its rules, with no compilation and no shortcuts. */
public final class PlainRules {
  private final FunctionBlock block;
  public final double[] values;
  public final double[][] memberships;

  public PlainRules(FunctionBlock block) {
    this.block = block;
    values = new double[block.inputs().size()];
    memberships =
        block.inputs().stream().map(v -> new double[v.terms().size()]).toArray(double[][]::new);
  }

  public void set(int input, double value) {
    values[input] = value;
    Arrays.setAll(
        memberships[input], t -> membership(block.inputs().get(input).terms().get(t), value));
  }

  private static double membership(Term term, double x) {
    double[] p = term.fixedParameters();
    return switch (term.shape()) {
      case SINGLETON -> x == p[0] ? 1 : 0;
      case GAUSS -> Math.exp(-(x - p[0]) * (x - p[0]) / (2 * p[1] * p[1]));
      case TRIANGLE -> line(new double[] {p[0], 0, p[1], 1, p[2], 0}, x);
      case TRAPEZOID -> line(new double[] {p[0], 0, p[1], 1, p[2], 1, p[3], 0}, x);
      case POINTS -> line(p, x);
      default -> throw new UnsupportedOperationException(term.shape().name());
    };
  }

  private static double line(double[] points, double x) {
    for (int i = 0; i < points.length; i += 2) {
      if (x <= points[i]) {
        return i == 0
            ? points[1]
            : points[i + 1]
                + (points[i - 1] - points[i + 1]) * (points[i] - x) / (points[i] - points[i - 2]);
      }
    }
    return points[points.length - 1];
  }

  private static double combine(Operator operator, double a, double b) {
    return switch (operator) {
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case PROD -> a * b;
      case ASUM -> 1 - (1 - a) * (1 - b);
      case BDIF -> Math.max(0, a + b - 1);
      case BSUM -> Math.min(1, a + b);
      case HAMACHER -> a + b == 0 ? 0 : a * b / (a + b - a * b);
      case EINSTEIN -> (a + b) / (1 + a * b);
      case SUM, NSUM -> a + b;
      default -> throw new UnsupportedOperationException(operator.name());
    };
  }

  private double truth(Premise premise, Rule.Group group) {
    if (premise instanceof Premise.Is is) {
      return memberships[is.variable()][is.term()];
    }
    if (premise instanceof Premise.Hedged hedged) {
      double inner = truth(hedged.operand(), group);
      return hedged.hedge() == Hedge.NOT ? 1 - inner : inner * inner;
    }
    Premise.Joined joined = (Premise.Joined) premise;
    return joined.parts().stream()
        .mapToDouble(part -> truth(part, group))
        .reduce((a, b) -> combine(joined.all() ? group.and() : group.or(), a, b))
        .orElseThrow();
  }

  /** The degree of each of an output's terms. */
  public double[] degrees(int output) {
    double[] degrees = new double[block.outputs().get(output).variable().terms().size()];
    for (Rule rule : block.rules()) {
      for (Rule.Conclusion conclusion : rule.conclusions()) {
        if (conclusion.output() == output) {
          degrees[conclusion.term()] =
              combine(
                  rule.group().accumulation(),
                  degrees[conclusion.term()],
                  rule.weight() * truth(rule.premise(), rule.group()));
        }
      }
    }
    double peak = Arrays.stream(degrees).max().orElse(0);
    return block.groups().get(0).accumulation() == Operator.NSUM && peak > 1
        ? Arrays.stream(degrees).map(d -> d / peak).toArray()
        : degrees;
  }

  /** An output's set at the midpoints of so many cells of its RANGE. */
  public double[] set(int output, int cells) {
    Variable variable = block.outputs().get(output).variable();
    double[] set = new double[cells];
    for (Rule rule : block.rules()) {
      double support = rule.weight() * truth(rule.premise(), rule.group());
      for (Rule.Conclusion conclusion : rule.conclusions()) {
        for (int i = 0; conclusion.output() == output && support > 0 && i < cells; i++) {
          double degree =
              membership(variable.terms().get(conclusion.term()), place(output, i, cells));
          set[i] =
              combine(
                  rule.group().accumulation(),
                  set[i],
                  combine(rule.group().activation(), support, degree));
        }
      }
    }
    return set;
  }

  public double place(int output, double cell, int cells) {
    Variable.Range range = block.outputs().get(output).variable().range();
    return range.low() + (range.high() - range.low()) * (cell + 0.5) / cells;
  }

  /** The centre of gravity of an output whose terms are singletons at different places. */
  public double singletonCentre(int output) {
    double[] degrees = degrees(output);
    List<Term> terms = block.outputs().get(output).variable().terms();
    double total = Arrays.stream(degrees).sum();
    return total == 0
        ? block.outputs().get(output).fallback()
        : IntStream.range(0, degrees.length)
                .mapToDouble(t -> degrees[t] * terms.get(t).fixedParameters()[0])
                .sum()
            / total;
  }
}
