package dev.fettle.analysis;

import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * How narrow the 95% intervals of cost and unavailability are to be, as a share of each figure.
 *
 * @param share 0 to leave the number of histories as it is
 * @param mostHistories where to give up
 */
public record Precision(double share, int mostHistories) {
  public static final Precision AS_GIVEN = new Precision(0, 0);

  private static final int FIRST = 1000;

  /**
   * An evaluator with enough histories for all these candidates. Between scenarios only more
   * scenarios help, so those grow with the histories. No step depends on anything but the seed.
   */
  public Evaluator reach(Evaluator start, List<Candidate> candidates) {
    if (share == 0) {
      return start;
    }
    Evaluator current = start.withHistories(Math.min(FIRST, mostHistories));
    while (!current.monitor().interrupted()) {
      double need =
          current.figures("Finding the precision", candidates, UnaryOperator.identity()).stream()
              .mapToDouble(this::need)
              .max()
              .orElse(0);
      double room =
          Math.min(
              (double) mostHistories / current.histories(),
              (double) Study.MOST_SCENARIOS / current.study().scenarios());
      if (need <= 1 || room < 1.05) {
        break;
      }
      // The error of stratified histories falls faster than with the root of their number.
      double growth = current.study().scenarios() > 1 ? need : FastMath.pow(need, 0.8);
      current = current.enlarged(Math.min(room, Math.max(1.25, Math.min(100, 1.15 * growth))));
    }
    return current;
  }

  /** By what factor a policy's histories would have to grow; at most 1 if it is precise enough. */
  public double need(PolicyResult result) {
    double need = 0;
    for (Figure figure : Figure.COMPARED) {
      Estimated value = result.figure(figure);
      double reach =
          result.batches() == null
              ? 2
              : Math.max(2, Batches.reach(result.batches().totalCost().length));
      double width = value.mean() > 0 ? reach * value.standardError() / value.mean() / share : 0;
      need = Math.max(need, value.rare() != null ? 10 : width * width);
    }
    return need;
  }
}
