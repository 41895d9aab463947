package dev.fettle.calibration.likelihood;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One set of conditions that lives were spent in.
 *
 * @param model the failure mode as the expert wrote it, under these conditions
 * @param grid reaches the end of the longest life that can have these conditions
 * @param levels one for each condition that the records give
 */
public record Duty(FuzzyModel model, Grid grid, List<Level> levels) {
  /** What one condition was: numbers over the life or, if they are null, a word. */
  public record Level(String word, @Nullable Condition numbers) {}
}
