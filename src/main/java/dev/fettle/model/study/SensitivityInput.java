package dev.fettle.model.study;

import dev.fettle.base.Location;
import dev.fettle.model.Setup;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An input of the study that may be off, with its low and high value.
 *
 * @param kind {@code cost}, {@code time}, {@code rate}, {@code share}, {@code temperature}, {@code
 *     number}, {@code condition}, {@code rule_input}, {@code uncertain} or {@code break_point}
 * @param range says how its ends were chosen, such as "±20%"
 */
public record SensitivityInput(
    String name,
    String kind,
    String unit,
    String range,
    double nominal,
    End low,
    End high,
    Location at) {
  /**
   * One end of the range. Its value is the nominal one if the input cannot move that way.
   *
   * @param settings gives a candidate the values of the study that this end has
   * @param change what else differs in its setups
   */
  public record End(double value, UnaryOperator<Candidate> settings, UnaryOperator<Setup> change) {
    /** The end at which nothing has moved. */
    public static End unmoved(double value) {
      return new End(value, UnaryOperator.identity(), UnaryOperator.identity());
    }
  }

  /** Something that is not moved. The reason can follow "because". */
  public record LeftOut(String name, String reason) {}

  /**
   * All the numbers of a study under one policy: each is moved, or is left out for a reason.
   *
   * @param policyTimes the policy's own periods and ages, which are among those left out
   */
  public record Inventory(
      List<SensitivityInput> moved, List<LeftOut> leftOut, List<Setting> policyTimes) {}
}
