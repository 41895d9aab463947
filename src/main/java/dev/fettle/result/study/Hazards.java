package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.VariedPath;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lives of units that are new at 0 and never maintained.
 *
 * @param modes each failure mode; under {@code --vary}, once for each combination
 * @param components each component, as the series of its modes
 */
public record Hazards(List<Life> modes, List<Life> components, List<VariedPath> varied)
    implements CommandResult {
  /**
   * One life. Times are hours, and an endless one is null in JSON.
   *
   * @param mode null for a whole component
   * @param interval the length of the interval that {@link Point#survivesInterval} is about
   * @param curve the same figures as {@code points}, evenly spread for drawing
   */
  public record Life(
      String component,
      @Nullable String mode,
      Map<String, Object> decisions,
      double meanLife,
      double b10,
      double interval,
      List<Point> points,
      List<Working> workings,
      Course curve) {}

  /**
   * A life at one time.
   *
   * @param survivesInterval the chance that a unit alive then lasts one more interval
   * @param missionReadiness that times the readiness, if the model has one
   */
  public record Point(
      double time,
      double hazard,
      double cumulativeHazard,
      double reliability,
      double survivesInterval,
      @Nullable Double missionReadiness) {}

  /** A life at many times. */
  public record Course(
      double[] time, double[] hazard, double[] reliability, double[] survivesInterval) {}

  /** An intermediate value: its mean over time, and its least and most. */
  public record Working(
      String name, String meaning, double value, String unit, double least, double most) {}
}
