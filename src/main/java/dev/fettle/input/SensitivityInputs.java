package dev.fettle.input;

import dev.fettle.base.Numbers;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.key.Key;
import dev.fettle.input.section.SetupFactory;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.UncertainValue;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.Candidate;
import dev.fettle.model.SensitivityInput;
import dev.fettle.model.Setting;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the inputs of a study that a sensitivity analysis moves. */
final class SensitivityInputs {
  private static final double SWING = 0.2;

  /** The times of these laws move together, or they could cross. */
  private static final Pattern JOINT_LAW =
      Pattern.compile("(.*)\\.(?:uniform|triangular|lognormal)\\.\\w+");

  private SensitivityInputs() {}

  static List<SensitivityInput> of(SetupFactory setups, Candidate candidate) {
    Node.Mapping tree = setups.tree(candidate);
    Map<String, Quantity> quantities = setups.notes(candidate).quantities;
    List<SensitivityInput> inputs = new ArrayList<>();
    for (UncertainValue value : setups.uncertain()) {
      Function<Setting, SensitivityInput.End> end =
          setting ->
              new SensitivityInput.End(
                  setting.number(), List.of(setting), UnaryOperator.identity());
      Quantity own = quantities.get(value.path());
      if (!candidate.decisions().containsKey(value.path())) {
        inputs.add(
            new SensitivityInput(
                value.path(),
                "uncertain",
                own == null ? value.unit() : own.kind().unit(),
                value.law().quantile(0.5),
                end.apply(value.end(false)),
                end.apply(value.end(true)),
                value.at()));
      }
    }
    Map<String, List<Quantity>> groups = new LinkedHashMap<>();
    for (Quantity quantity : quantities.values()) {
      boolean taken =
          Stream.concat(
                  setups.uncertain().stream().map(UncertainValue::path),
                  candidate.decisions().keySet().stream())
              .anyMatch(path -> StudyPaths.isWithin(quantity.path(), path));
      if (!taken && isInput(quantity, tree, candidate.policy())) {
        groups
            .computeIfAbsent(
                JOINT_LAW.matcher(quantity.path()).replaceFirst("$1"), name -> new ArrayList<>())
            .add(quantity);
      }
    }
    groups.forEach((name, group) -> inputs.add(swung(name, group)));
    inputs.addAll(breakPoints(setups.nominal(candidate)));
    return inputs;
  }

  /**
   * Whether a number is a cost, time or rate of the plant. The choices of a policy are left out,
   * and so are the values that a copy inherits, which move with the original.
   */
  private static boolean isInput(Quantity quantity, Node.Mapping tree, String policy) {
    String path = quantity.path();
    boolean measure =
        quantity.kind() != Quantity.Kind.WHOLE
            && (quantity.kind() != Quantity.Kind.NUMBER || path.matches(".*\\.states\\.[^.]+"));
    boolean inherited =
        StudyPaths.find(tree, policy, path) == null
            && tree.mapping("components").entries().keySet().stream()
                .anyMatch(
                    name ->
                        path.startsWith("components." + name + ".")
                            && tree.mapping("components").mapping(name).get("like") != null);
    return measure
        && quantity.value() > 0
        && !inherited
        && StudyPaths.scope(path) == Key.Scope.SCENARIO
        && !StudyPaths.isOfPolicy(tree, path);
  }

  private static SensitivityInput swung(String name, List<Quantity> group) {
    Quantity first =
        group.stream()
            .filter(each -> each.path().endsWith(".mode"))
            .findFirst()
            .orElse(group.get(0));
    DoubleFunction<SensitivityInput.End> end =
        factor ->
            new SensitivityInput.End(
                factor * first.value(),
                group.stream()
                    .map(each -> Setting.of(each.path(), factor * each.value(), each.at()))
                    .toList(),
                UnaryOperator.identity());
    String kind =
        first.kind() == Quantity.Kind.MONEY
            ? "cost"
            : first.kind() == Quantity.Kind.TIME ? "time" : "rate";
    return new SensitivityInput(
        name,
        kind,
        first.kind().unit(),
        first.value(),
        end.apply(1 - SWING),
        end.apply(1 + SWING),
        first.at());
  }

  /** Lists the break points of the rules' inputs. Terms that share a point move together. */
  private static List<SensitivityInput> breakPoints(Setup setup) {
    Map<String, SensitivityInput> inputs = new LinkedHashMap<>();
    for (FuzzyModel model :
        setup.models().filter(FuzzyModel.class::isInstance).map(FuzzyModel.class::cast).toList()) {
      for (RuleChain.Link link : model.chain().links()) {
        for (int i = 0; i < link.sources().size(); i++) {
          RuleChain.Source source = link.sources().get(i);
          if (!(source instanceof RuleChain.PresentState)
              && (!(source instanceof RuleChain.Earlier) || model.chain().crisp())) {
            breakPoints(link.rules().block(), i)
                .forEach(input -> inputs.putIfAbsent(input.at() + input.name(), input));
          }
        }
      }
    }
    return List.copyOf(inputs.values());
  }

  private static List<SensitivityInput> breakPoints(FunctionBlock block, int input) {
    Variable variable = block.inputs().get(input);
    double[] points = variable.isDiscrete() ? new double[0] : variable.breakPoints();
    List<SensitivityInput> inputs = new ArrayList<>();
    for (int p = 0; p < points.length; p++) {
      double point = points[p];
      // A point goes at most nine tenths of the way to its neighbour.
      double low =
          Math.max(
              point - SWING * Math.abs(point),
              p == 0 ? Double.NEGATIVE_INFINITY : point - 0.9 * (point - points[p - 1]));
      double high =
          Math.min(
              point + SWING * Math.abs(point),
              p == points.length - 1
                  ? Double.POSITIVE_INFINITY
                  : point + 0.9 * (points[p + 1] - point));
      DoubleFunction<SensitivityInput.End> end =
          value -> {
            RuleBase moved = RuleBase.compile(block.withInput(input, variable.moved(point, value)));
            return new SensitivityInput.End(
                value,
                List.of(),
                setup -> setup.withFuzzy(model -> model.withRules(block.at(), moved)));
          };
      if (point != 0) {
        inputs.add(
            new SensitivityInput(
                (block.name() + ": " + variable.name() + " terms at " + Numbers.readable(point))
                    .replaceFirst("^: ", ""),
                "break_point",
                "",
                point,
                end.apply(low),
                end.apply(high),
                variable.at()));
      }
    }
    return inputs;
  }
}
