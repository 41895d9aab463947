package dev.fettle.failure.rules;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Steps;
import org.jspecify.annotations.Nullable;

/** Evaluates rules whose crisp output is the pace of measured wear. Not thread-safe. */
public final class PaceRules {
  /** A pace is only this far below 0 through rounding. */
  private static final double ROUNDING = 1e-9;

  /**
   * A moment at which no rule fires or at which the output is below 0.
   *
   * @param output the rules' output, which is NaN if there is none
   * @param inputs their inputs in words
   */
  public record Fault(RuleChain chain, double time, double output, String inputs) {
    /**
     * The warning that no rule fires for a mode.
     *
     * @throws InputException if the pace is below 0
     */
    public Problem warningFor(String mode) {
      String where = mode + " at " + Numbers.hours(time);
      if (output < -ROUNDING) {
        throw new InputException(
            chain.forward().at(),
            "these rules give a pace of "
                + Numbers.rounded(output, 4)
                + " for "
                + where
                + ", but wear cannot run backwards. The inputs are: "
                + inputs
                + ". Keep the output's terms and its DEFAULT at 0 or more.");
      }
      return Problem.warning(
          "gap",
          chain.forward().at(),
          "no rule fires for "
              + where
              + ", so its pace is "
              + (Double.isNaN(output) ? "1" : "the DEFAULT of " + Numbers.rounded(output, 4))
              + ". The inputs are: "
              + inputs
              + ". Add a rule for them; \"fettle rules check\" lists such gaps.");
    }
  }

  /** The pace over time, and its first negative output or else its first gap, if it has one. */
  public record Course(Steps pace, @Nullable Fault fault) {}

  private final RuleChain chain;
  private final Grid grid;
  private final ChainEvaluator evaluator;
  private boolean fires;
  private double output;

  public PaceRules(RuleChain chain, Grid grid, double inspectionPeriod) {
    this.chain = chain;
    this.grid = grid;
    evaluator = new ChainEvaluator(chain, grid, inspectionPeriod);
  }

  /** Whether the rules read nothing of the component or its policy, and so hold for all alike. */
  public static boolean followCalendar(RuleChain chain) {
    return !chain.readsRenewal()
        && !chain.readsState()
        && chain
            .sources()
            .noneMatch(s -> s instanceof RuleChain.BuiltIn && s != RuleChain.BuiltIn.TIME);
  }

  /** The pace that the rules gave when they were last read. */
  public static double paceOf(RuleChain chain, ChainEvaluator rules) {
    return asPace(rules.block(chain.links().size() - 1).value(chain.output()));
  }

  private static double asPace(double output) {
    return Double.isFinite(output) ? Math.max(0, output) : 1;
  }

  /** Evaluates the rules and returns the pace. */
  public double read(ChainEvaluator.ComponentSnapshot moment) {
    fires = false;
    for (double degree : evaluator.read(moment)) {
      fires |= degree > 0;
    }
    output = evaluator.block(chain.links().size() - 1).value(chain.output());
    output = Double.isFinite(output) ? output : Double.NaN;
    return asPace(output);
  }

  /** Whether the last {@link #read} found a gap or a negative output. */
  public boolean hasFault() {
    return !fires || !(output >= -ROUNDING);
  }

  /** Whether the last {@link #read} found a negative output. */
  public boolean isNegative() {
    return output < -ROUNDING;
  }

  /** The fault of the last {@link #read}, which was at this point. */
  public Fault fault(int point) {
    return new Fault(chain, grid.time(point), output, evaluator.describeInputs());
  }

  /**
   * Follows a component that is new at time 0, always runs and stays in this state. After the
   * mission the pace goes on at its mean if the rules read a record, and otherwise stays as it is.
   */
  public Course follow(int state) {
    boolean readsRecord = chain.readsRecord();
    boolean changes =
        readsRecord
            || chain.reads(RuleChain.BuiltIn.AGE)
            || chain.reads(RuleChain.BuiltIn.SINCE_ACTION)
            || chain.reads(RuleChain.BuiltIn.TIME);
    double[] paces = new double[changes ? grid.size() : 1];
    ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
    moment.state = state;
    Fault first = null;
    for (int point = 0; point < paces.length; point++) {
      moment.point = point;
      moment.age = point;
      moment.sinceAction = point;
      paces[point] = read(moment);
      if (hasFault() && (first == null || (isNegative() && !(first.output < -ROUNDING)))) {
        first = fault(point);
      }
    }
    return new Course(
        changes ? Steps.onGrid(grid, paces, !readsRecord) : Steps.constant(paces[0]), first);
  }
}
