package dev.fettle.analysis;

import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.Sample;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the rising numbers of histories that a policy can earn in a search. */
public final class SearchLevels {
  private static final int USUAL_LEAST = 100;

  /** Each history of a long run covers many lives, so fewer will do. */
  private static final int LEAST_OF_LONG_RUN = 25;

  private static final int LEAST_IF_STEADY = 50;

  /** A first look is good enough if its figures have standard errors within this share. */
  private static final double STEADY = 0.015;

  private SearchLevels() {}

  /**
   * A first look, then about four times as many histories at each level, and at last all of them.
   */
  public static int[] of(Evaluator evaluator, SearchSpace space) {
    int all = evaluator.histories();
    boolean longRun = evaluator.study().nominal(today(space)).longRun() != null;
    int least =
        longRun ? Math.max(LEAST_OF_LONG_RUN, Math.min(USUAL_LEAST, all / 12)) : USUAL_LEAST;
    // A thirty-second of the histories, shared among the cases that have a best policy of their
    // own.
    int looks = (int) space.cases().stream().filter(StudyCase::hasOwnBest).count();
    int usual = Math.max(least, all / 3200 / looks * 100);
    int fewer = Math.max(LEAST_IF_STEADY, usual / 3);
    IntStream.Builder levels = IntStream.builder();
    for (long count = usual; 3 * count <= all; count *= 4) {
      boolean lowered = count == usual && !longRun && isSteady(evaluator, space, fewer);
      levels.add(Evaluator.evenShare(lowered ? fewer : (int) count, evaluator.study()));
    }
    return levels.add(all).build().distinct().toArray();
  }

  private static Candidate today(SearchSpace space) {
    return Candidate.of(space.fromPolicy());
  }

  /**
   * Whether so few histories give the figures of today's policy well. It takes twenty times as many
   * to find out, so that a rare, dear failure does not go unseen. Limits need more precision.
   */
  private static boolean isSteady(Evaluator evaluator, SearchSpace space, int few) {
    int many = 20 * few;
    if (many > evaluator.histories()
        || !space.limits().isEmpty()
        || evaluator.study().scenarios() > 1) {
      return false;
    }
    // With details, Java compiles the engine once for the search and the confirmation.
    Sample sample =
        evaluator
            .samples("", List.of(evaluator.withHistories(many).experiment(today(space), true)))
            .get(0);
    return 2 * sample.seen(Figure.FAILURES) > many
        && Figure.COMPARED.stream()
            .allMatch(
                figure ->
                    sample.standardError(figure) * Math.sqrt((double) many / few)
                        <= STEADY * sample.mean(figure));
  }
}
