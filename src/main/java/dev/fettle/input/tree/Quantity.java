package dev.fettle.input.tree;

import dev.fettle.base.Location;
import dev.fettle.base.Units;

/**
 * A number that a study holds, as it was read.
 *
 * @param value in hours, if it is a time, and per hour, if it is a rate
 */
public record Quantity(String path, Kind kind, double value, Bound bound, Location at) {
  /** What a number measures. */
  public enum Kind {
    NUMBER(""),
    WHOLE(""),
    MONEY(""),
    TIME("h"),
    RATE("/h");

    private final String unit;

    Kind(String unit) {
      this.unit = unit;
    }

    public String unit() {
      return unit;
    }

    /** The number in a text; NaN if it is not one of this kind. */
    double parse(String text) {
      return this == TIME
          ? Units.hours(text)
          : this == RATE ? Units.perHour(text) : Units.number(text);
    }
  }
}
