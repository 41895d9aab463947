package dev.fettle.command.rules;

import dev.fettle.fuzzy.Expression;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.input.records.RuleInputs;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Works out what a page needs to draw a function block. */
public final class RulePlotBuilder {
  private static final int CELLS = 41;
  private static final int CURVE_POINTS = 200;

  private final FunctionBlock block;
  private final RuleInputs inputs;
  private final Inference inference;
  private final Map<String, Object> point = new LinkedHashMap<>();

  /** Inputs that are not {@code given} are held in the middle of their range. */
  public RulePlotBuilder(FunctionBlock block, Map<String, Object> given) {
    this.block = block;
    inputs = new RuleInputs(block);
    inference = RuleBase.compile(block).newInference();
    for (Variable input : block.inputs()) {
      point.put(input.name(), given.getOrDefault(input.name(), middle(input)));
    }
  }

  /** The middle of an input's range, or its first single value. */
  public static double middle(Variable input) {
    return input.isDiscrete() && input.terms().get(0).isFixed()
        ? input.terms().get(0).fixedParameters()[0]
        : (input.extent().low() + input.extent().high()) / 2;
  }

  /** The drawing, with each output over these inputs: two, one or none. */
  public RulePlot draw(List<Integer> over) {
    double[] values =
        block.inputs().stream()
            .mapToDouble(
                input -> point.get(input.name()) instanceof Double number ? number : middle(input))
            .toArray();
    List<RulePlot.Terms> variables =
        IntStream.range(0, block.inputs().size() + block.outputs().size())
            .filter(v -> !block.variable(v).terms().isEmpty())
            .mapToObj(v -> terms(block.variable(v), v >= block.inputs().size(), values))
            .toList();
    DecisionTable table = new DecisionTable(block);
    List<String> headers = table.headers();
    Map<String, Object> held = new LinkedHashMap<>(point);
    over.forEach(input -> held.remove(block.inputNames().get(input)));
    return new RulePlot(
        block.name(),
        variables,
        headers,
        table.rows().stream().map(row -> headers.stream().map(row::cell).toList()).toList(),
        over.isEmpty() ? List.of() : surfaces(over),
        held);
  }

  private static RulePlot.Terms terms(Variable variable, boolean output, double[] inputs) {
    List<Term> fixed =
        variable.terms().stream()
            .map(
                t ->
                    new Term(
                        t.name(),
                        t.shape(),
                        Arrays.stream(t.parametersAt(inputs))
                            .<Expression>mapToObj(Expression.Literal::new)
                            .toList(),
                        t.at()))
            .toList();
    Variable.Range range =
        new Variable(
                variable.name(),
                fixed,
                variable.isDiscrete() ? null : variable.range(),
                variable.at())
            .extent();
    double margin =
        variable.isDiscrete() || range.low() == range.high()
            ? (range.high() > range.low()
                    ? range.high() - range.low()
                    : Math.max(1e-9, Math.abs(range.low())))
                / 10
            : 0;
    double low = range.low() - margin;
    double high = range.high() + margin;
    List<RulePlot.Outline> outlines = new ArrayList<>();
    for (Term term : fixed) {
      double[] p = term.fixedParameters();
      DoubleStream corners = term.shape().corners(p);
      DoubleStream even =
          term.shape() == Shape.SINGLETON
              ? DoubleStream.empty()
              : Arrays.stream(spread(low, high, term.shape().isStraight() ? 2 : CURVE_POINTS));
      double[] x =
          DoubleStream.concat(corners, even)
              .filter(at -> at >= low && at <= high)
              .sorted()
              .distinct()
              .toArray();
      outlines.add(
          new RulePlot.Outline(
              term.name(), x, Arrays.stream(x).map(at -> term.shape().degree(p, at)).toArray()));
    }
    return new RulePlot.Terms(variable.name(), output, low, high, outlines);
  }

  private static double[] spread(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> i == count - 1 ? high : low + (high - low) * i / (count - 1))
        .toArray();
  }

  private static double[] values(Variable input, int count) {
    return input.isDiscrete() && input.terms().stream().allMatch(Term::isFixed)
        ? input.terms().stream()
            .mapToDouble(term -> term.fixedParameters()[0])
            .sorted()
            .distinct()
            .toArray()
        : spread(input.extent().low(), input.extent().high(), count);
  }

  private List<RulePlot.Surface> surfaces(List<Integer> over) {
    Variable across = block.inputs().get(over.get(0));
    Variable up = over.size() > 1 ? block.inputs().get(over.get(1)) : null;
    double[] x = values(across, up == null ? CURVE_POINTS : CELLS);
    double[] y = up == null ? new double[1] : values(up, CELLS);
    double[][] outputs = new double[block.outputs().size()][x.length * y.length];
    Map<String, Object> at = new HashMap<>(point);
    for (int cell = 0; cell < x.length * y.length; cell++) {
      at.put(across.name(), x[cell % x.length]);
      if (up != null) {
        at.put(up.name(), y[cell / x.length]);
      }
      inputs.fire(inference, at);
      for (int o = 0; o < outputs.length; o++) {
        outputs[o][cell] = inference.value(o);
      }
    }
    return IntStream.range(0, outputs.length)
        .mapToObj(
            o ->
                new RulePlot.Surface(
                    block.outputNames().get(o),
                    across.name(),
                    x,
                    up == null ? null : up.name(),
                    y,
                    outputs[o]))
        .toList();
  }
}
