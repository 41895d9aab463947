package dev.fettle.calibration;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A position that one or more terms of an input share.
 *
 * @param block the index of its block in the mode's chain
 * @param gap the mean distance between the break points of its input
 * @param least with {@code most}, how far it may go if no neighbour stops it. A point that the
 *     expert put outside the range goes no further out.
 */
public record BreakPoint(
    int block, int input, double asWritten, double gap, double least, double most) {

  /** The points that can have an effect on these records, in order within each input. */
  static List<BreakPoint> of(LifeRecords records) {
    List<BreakPoint> all = new ArrayList<>();
    RuleChain chain = records.model().chain();
    for (int b = 0; b < chain.links().size(); b++) {
      List<Variable> inputs = chain.links().get(b).rules().block().inputs();
      for (int i = 0; i < inputs.size(); i++) {
        if (!inputs.get(i).isDiscrete() && isNumber(records, b, i)) {
          boolean builtIn = chain.links().get(b).sources().get(i) instanceof RuleChain.BuiltIn;
          all.addAll(of(b, i, inputs.get(i), builtIn));
        }
      }
    }
    return List.copyOf(all);
  }

  private static boolean isNumber(LifeRecords records, int block, int input) {
    return records.duties().stream()
        .map(duty -> duty.model().chain())
        .anyMatch(chain -> chain.givesNumber(chain.links().get(block).sources().get(input)));
  }

  private static List<BreakPoint> of(int block, int input, Variable variable, boolean builtIn) {
    double[] points = variable.breakPoints();
    if (points.length == 0) {
      return List.of();
    }
    double first = points[0];
    double last = points[points.length - 1];
    Variable.Range extent = variable.extent();
    double span = last > first ? last - first : (extent.high() - extent.low()) / 4;
    double gap = span / Math.max(1, points.length - 1);
    boolean bounded = variable.range() != null;
    double least = bounded ? extent.low() : first - span;
    double most = bounded ? extent.high() : last + span;
    double floor = builtIn ? Math.max(least, 0) : least;
    return Arrays.stream(points)
        .filter(point -> span > 0 && Double.isFinite(span))
        .mapToObj(
            at -> new BreakPoint(block, input, at, gap, Math.min(at, floor), Math.max(at, most)))
        .toList();
  }

  /** The finest move, which is a round number so that the rules stay easy to read. */
  double resolution() {
    return FastMath.pow(10, (int) Math.floor(FastMath.log10(gap / 30)));
  }

  double rounded(double value) {
    return value == asWritten
        ? value
        : Units.number(Numbers.rounded(Math.rint(value / resolution()) * resolution() + 0.0, 12));
  }

  boolean isOfSameInput(BreakPoint other) {
    return block == other.block && input == other.input;
  }
}
