package dev.fettle.failure.rules;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.tools.Reversals;
import dev.fettle.fuzzy.tools.TermSamples;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks a chain's blocks against each other, and against the conditions that feed them. */
public final class WiringChecker {
  private final RuleChain chain;
  private final Grid grid;
  private final List<String> states;
  private final boolean givesPace;
  private final double inspectionPeriod;
  private final List<Problem> findings = new ArrayList<>();

  private WiringChecker(
      RuleChain chain, List<String> states, boolean givesPace, Grid grid, double inspectionPeriod) {
    this.states = states;
    this.givesPace = givesPace;
    this.chain = chain;
    this.grid = grid;
    this.inspectionPeriod = inspectionPeriod;
  }

  /** Returns the warnings about a chain. */
  public static List<Problem> check(RuleChain chain, Grid grid, double inspectionPeriod) {
    return new WiringChecker(chain, chain.states(), false, grid, inspectionPeriod).check();
  }

  /** Returns the warnings about a chain that gives the pace of a mode with these states. */
  public static List<Problem> checkPace(
      RuleChain chain, List<String> states, Grid grid, double inspectionPeriod) {
    return new WiringChecker(chain, states, true, grid, inspectionPeriod).check();
  }

  private List<Problem> check() {
    for (int link = 0; link < chain.links().size(); link++) {
      link(link);
    }
    return findings;
  }

  private void link(int index) {
    RuleChain.Link link = chain.links().get(index);
    FunctionBlock block = link.rules().block();
    boolean forward = index == chain.links().size() - 1;
    for (int input = 0; input < link.sources().size(); input++) {
      input(block.inputs().get(input), link.sources().get(input));
    }
    for (int o = 0; o < block.outputs().size(); o++) {
      int output = o;
      Variable variable = block.outputs().get(o).variable();
      if (forward
          ? o == chain.output()
          : chain
              .sources()
              .anyMatch(
                  s ->
                      s instanceof RuleChain.Earlier e
                          && e.link() == index
                          && e.output() == output)) {
        int[] ranking =
            forward && !givesPace
                ? IntStream.range(0, variable.terms().size()).toArray()
                : new TermSamples(variable).leftToRight();
        findings.addAll(
            Reversals.check(
                link.rules(),
                o,
                ranking,
                input ->
                    forward
                        && !givesPace
                        && List.of(BuiltIn.AGE, BuiltIn.SINCE_ACTION)
                            .contains(link.sources().get(input)),
                input -> link.sources().get(input) instanceof RuleChain.PresentState));
      } else if (!forward) {
        findings.add(
            Problem.warning(
                "wiring",
                variable.at(),
                "no later block reads the output "
                    + Spelling.quote(variable.name())
                    + ". Give one an input of that name, or wire it under \"inputs\"."));
      }
    }
  }

  private void input(Variable input, RuleChain.Source source) {
    if (source instanceof RuleChain.Measured measured) {
      Condition.OnGrid values = measured.condition().on(grid);
      DoubleSummaryStatistics seen =
          IntStream.range(0, grid.size()).mapToDouble(values::value).summaryStatistics();
      range(input, Spelling.quote(measured.name()), seen.getMin(), seen.getMax(), false);
    } else if (source instanceof RuleChain.Earlier earlier) {
      Variable from =
          chain
              .links()
              .get(earlier.link())
              .rules()
              .block()
              .outputs()
              .get(earlier.output())
              .variable();
      if (chain.crisp()) {
        range(
            input,
            "the output " + Spelling.quote(from.name()),
            from.extent().low(),
            from.extent().high(),
            true);
      }
      IntStream.range(0, from.terms().size())
          .filter(t -> !chain.crisp() && !earlier.terms().contains(t))
          .mapToObj(from.terms()::get)
          .forEach(
              term ->
                  findings.add(
                      Problem.warning(
                          "wiring",
                          input.at(),
                          Spelling.quote(input.name())
                              + " has no term "
                              + Spelling.quote(term.name())
                              + ", so what "
                              + term.at()
                              + " concludes is lost. Add the term, and rules for it.")));
    } else if (source instanceof RuleChain.PresentState present) {
      // The last state can never be left, so the rules need no term for it, but it has a pace.
      IntStream.range(0, states.size() - (givesPace ? 0 : 1))
          .filter(state -> !present.states().contains(state))
          .forEach(
              state ->
                  findings.add(
                      Problem.warning(
                          "wiring",
                          input.at(),
                          Spelling.quote(input.name())
                              + " gets the present state but has no term "
                              + Spelling.quote(states.get(state))
                              + ". Add it, and rules for it.")));
    } else if (source == BuiltIn.INSPECTION_PERIOD) {
      double period = chain.timeUnit().fromHours(inspectionPeriod);
      range(input, "the inspection period", period, period, true);
    } else if (source instanceof BuiltIn builtIn && builtIn.isTime()) {
      range(
          input,
          "the " + source.toString().toLowerCase(Locale.ROOT),
          0,
          chain.timeUnit().fromHours(grid.time(grid.size() - 1)),
          true);
    }
  }

  /**
   * Warns if the values that feed an input leave its range. With {@code shoulders}, such values are
   * accepted if the input has no RANGE and an open-ended term covers them.
   */
  private void range(Variable input, String what, double least, double most, boolean shoulders) {
    TermSamples axis = new TermSamples(input);
    Variable.Range range = input.extent();
    for (double value : DoubleStream.of(least, most).distinct().toArray()) {
      boolean outside = value < range.low() || value > range.high();
      if (outside
          && axis.isFixed()
          && !input.terms().isEmpty()
          && (!shoulders || input.range() != null || !axis.covers(value))) {
        findings.add(
            Problem.warning(
                "range",
                input.at(),
                what
                    + " reaches "
                    + Numbers.rounded(value, 6)
                    + ", outside the range of "
                    + Spelling.quote(input.name())
                    + ", "
                    + Numbers.rounded(range.low(), 6)
                    + " to "
                    + Numbers.rounded(range.high(), 6)
                    + ". "
                    + (axis.covers(value)
                        ? "The rules cannot tell such values from the nearest end."
                        : "No term covers it.")
                    + " Check the units, or widen the terms."));
      }
    }
  }
}
