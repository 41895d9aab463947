package dev.fettle.model;

import dev.fettle.base.Location;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An input of the study that may be off, with its low and high value.
 *
 * @param kind {@code cost}, {@code time}, {@code rate}, {@code uncertain} or {@code break_point}
 */
public record SensitivityInput(
    String name, String kind, String unit, double nominal, End low, End high, Location at) {
  /** One end: its value, and what makes a setup have it. */
  public record End(double value, List<Setting> settings, UnaryOperator<Setup> change) {}
}
