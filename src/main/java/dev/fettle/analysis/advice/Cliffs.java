package dev.fettle.analysis.advice;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells where a small slip from the recommended value would be expensive. A period that lines up
 * with others is dear to move alone, since its jobs then need stops of their own. That is a cliff
 * only if cost also jumps when the whole plan slips.
 */
final class Cliffs {
  /** A move of more than this share is no small slip, however near the next searched value is. */
  private static final double SMALL_MOVE = 0.25;

  private static final double LEAST_JUMP = 0.02;

  private final Candidate chosen;
  private final Evaluator evaluator;
  private final PeriodMoves periods;
  private final Map<Double, PolicyResult> bySlip = new HashMap<>();

  Cliffs(Choice choice, Evaluator evaluator) {
    chosen = choice.chosen();
    this.evaluator = evaluator;
    periods = new PeriodMoves(choice.space());
  }

  /** Whether cost clearly rises by over 2%, and by more than the share that the value moves. */
  static boolean isJump(double own, Advice.Probe next) {
    // As a share of the smaller value, so that a long way down is no less a move than one up.
    double move = Math.abs(next.value() - own) / Math.min(Math.abs(next.value()), Math.abs(own));
    return move <= SMALL_MOVE
        && Double.isFinite(next.change())
        && next.change() - 2 * next.standardError() > Math.max(LEAST_JUMP, move);
  }

  /** The cliffs among the jumps beside a decision's own value. */
  List<Advice.Probe> among(Decision decision, double own, List<Advice.Probe> jumps) {
    if (!periods.isLinedUp(chosen.decisions(), decision.path())) {
      return jumps;
    }
    return jumps.stream().filter(next -> isJump(own, slippedTogether(own, next.value()))).toList();
  }

  private Advice.Probe slippedTogether(double own, double value) {
    PolicyResult planned = slipped(1);
    Difference.Gap gap = Difference.of(slipped(value / own), planned, true).totalCost();
    double cost = planned.totalCost().mean();
    return new Advice.Probe(value, gap.mean() / cost, gap.standardError() / cost);
  }

  private PolicyResult slipped(double factor) {
    return bySlip.computeIfAbsent(
        factor,
        unused -> evaluator.figures("", List.of(chosen), setup -> setup.slipped(factor)).get(0));
  }
}
