package dev.fettle.calibration;

import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The expert's rules with some break points moved and some conclusions changed. Immutable. */
public final class RuleVersion {
  private final RuleChain written;
  private final List<BreakPoint> points;
  private final double[] positions;

  /** For each rule of the forward block, the state that it concludes; -1 unless there is one. */
  private final int[] conclusions;

  private RuleVersion(
      RuleChain written, List<BreakPoint> points, double[] positions, int[] conclusions) {
    this.written = written;
    this.points = points;
    this.positions = positions;
    this.conclusions = conclusions;
  }

  /** The rules as written, in which these points may move. */
  static RuleVersion asWritten(RuleChain chain, List<BreakPoint> points) {
    return new RuleVersion(
        chain,
        points,
        points.stream().mapToDouble(BreakPoint::asWritten).toArray(),
        chain.forward().rules().stream().mapToInt(rule -> concluded(rule, chain)).toArray());
  }

  private static int concluded(Rule rule, RuleChain chain) {
    List<Rule.Conclusion> own =
        rule.conclusions().stream().filter(each -> each.output() == chain.output()).toList();
    return own.size() == 1 ? own.get(0).term() : -1;
  }

  public List<BreakPoint> points() {
    return points;
  }

  public double position(int point) {
    return positions[point];
  }

  int conclusion(int rule) {
    return conclusions[rule];
  }

  int rules() {
    return conclusions.length;
  }

  /** How many rules conclude another state than the expert's. */
  int changedRules() {
    List<Rule> rules = written.forward().rules();
    return (int)
        IntStream.range(0, conclusions.length)
            .filter(r -> conclusions[r] != concluded(rules.get(r), written))
            .count();
  }

  /** The nearest position below (-1) or above (+1) that a point cannot pass. */
  double limit(int point, int side) {
    BreakPoint own = points.get(point);
    int next = point + side;
    double end = side < 0 ? Math.nextDown(own.least()) : Math.nextUp(own.most());
    if (next < 0 || next >= points.size() || !points.get(next).isOfSameInput(own)) {
      return end;
    }
    return side < 0 ? Math.max(end, positions[next]) : Math.min(end, positions[next]);
  }

  /**
   * These rules with a point at about this position; empty if that changes nothing, or the order.
   */
  Optional<RuleVersion> moved(int point, double position) {
    double[] moved = positions.clone();
    moved[point] = points.get(point).rounded(position);
    return moved[point] != positions[point]
            && moved[point] > limit(point, -1)
            && moved[point] < limit(point, 1)
        ? Optional.of(new RuleVersion(written, points, moved, conclusions))
        : Optional.empty();
  }

  RuleVersion concluding(int rule, int state) {
    int[] changed = conclusions.clone();
    changed[rule] = state;
    return new RuleVersion(written, points, positions, changed);
  }

  /** The mode's blocks, with the forward block last. */
  public List<RuleBase> blocks() {
    return IntStream.range(0, written.links().size()).mapToObj(this::block).toList();
  }

  private RuleBase block(int index) {
    RuleBase own = written.links().get(index).rules();
    FunctionBlock block = own.block();
    Map<Integer, Map<Double, Double>> moves = new TreeMap<>();
    for (int p = 0; p < positions.length; p++) {
      BreakPoint point = points.get(p);
      if (point.block() == index && positions[p] != point.asWritten()) {
        moves
            .computeIfAbsent(point.input(), input -> new HashMap<>())
            .put(point.asWritten(), positions[p]);
      }
    }
    for (Map.Entry<Integer, Map<Double, Double>> move : moves.entrySet()) {
      block =
          block.withInput(move.getKey(), block.inputs().get(move.getKey()).moved(move.getValue()));
    }
    if (index == written.links().size() - 1 && changedRules() > 0) {
      List<Rule> rules = block.rules();
      block =
          block.withRules(
              IntStream.range(0, rules.size())
                  .mapToObj(
                      r ->
                          conclusions[r] < 0
                              ? rules.get(r)
                              : rules.get(r).concluding(written.output(), conclusions[r]))
                  .toList());
    }
    return block.equals(own.block()) ? own : RuleBase.compile(block);
  }
}
