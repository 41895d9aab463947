package dev.fettle.input;

import dev.fettle.base.Numbers;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleTimeUnit;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.model.Setup;
import dev.fettle.model.study.SensitivityInput;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Lists the break points of the rules' inputs. Terms that share a point move together. */
final class BreakPointInputs {
  /** A point goes at most this share of the way to its neighbour. */
  private static final double TOWARDS_NEIGHBOUR = 0.9;

  private final Map<String, SensitivityInput> moved = new LinkedHashMap<>();
  private final Set<SensitivityInput.LeftOut> leftOut = new LinkedHashSet<>();

  BreakPointInputs(Setup setup) {
    for (RuleChain chain : setup.ruleChains().toList()) {
      for (RuleChain.Link link : chain.links()) {
        FunctionBlock block = link.rules().block();
        leftOut.add(
            new SensitivityInput.LeftOut(
                "the rules in " + block.at().file(),
                "only the break points of the inputs' terms can be moved, and not the rules, their"
                    + " weights, the widths of curved terms or the outputs' terms"));
        for (int i = 0; i < link.sources().size(); i++) {
          RuleChain.Source source = link.sources().get(i);
          if (chain.givesNumber(source)) {
            add(block, i, source instanceof RuleChain.BuiltIn, unit(chain, source));
          }
        }
      }
    }
  }

  List<SensitivityInput> moved() {
    return List.copyOf(moved.values());
  }

  List<SensitivityInput.LeftOut> leftOut() {
    return List.copyOf(leftOut);
  }

  /** The points of a time are in the rules' own unit, which is named unless it is the hour. */
  private static String unit(RuleChain chain, RuleChain.Source source) {
    return source instanceof RuleChain.BuiltIn builtIn
            && builtIn.isTime()
            && !chain.timeUnit().equals(RuleTimeUnit.HOURS)
        ? chain.timeUnit().plural()
        : "";
  }

  /** Only the built-in inputs, such as the age, are known to be counted from a true zero. */
  private void add(FunctionBlock block, int input, boolean builtIn, String unit) {
    Variable variable = block.inputs().get(input);
    double[] points = variable.isDiscrete() ? new double[0] : variable.breakPoints();
    for (int p = 0; p < points.length; p++) {
      double point = points[p];
      String name =
          (block.name() + ": " + variable.name() + " terms at " + Numbers.readable(point))
              .replaceFirst("^: ", "");
      InputRange range =
          builtIn ? InputRange.inProportion(point) : InputRange.onScaleOf(variable, point);
      if (point == 0 && (p == 0 || builtIn)) {
        leftOut.add(new SensitivityInput.LeftOut(name, "the scale starts there"));
        continue;
      }
      double low = p == 0 ? range.low() : Math.max(range.low(), near(point, points[p - 1]));
      double high =
          p == points.length - 1
              ? range.high()
              : Math.min(range.high(), near(point, points[p + 1]));
      moved.putIfAbsent(
          variable.at() + name,
          new SensitivityInput(
              name,
              "break_point",
              unit,
              range.words(),
              point,
              end(block, input, point, InputRange.tidy(low)),
              end(block, input, point, InputRange.tidy(high)),
              variable.at()));
    }
  }

  private static double near(double point, double neighbour) {
    return point + TOWARDS_NEIGHBOUR * (neighbour - point);
  }

  private static SensitivityInput.End end(
      FunctionBlock block, int input, double point, double value) {
    RuleBase rules =
        RuleBase.compile(
            block.withInput(input, block.inputs().get(input).moved(Map.of(point, value))));
    return new SensitivityInput.End(
        value,
        UnaryOperator.identity(),
        setup -> setup.withModels(model -> model.withRules(block.at(), rules)));
  }
}
