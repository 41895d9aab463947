package dev.fettle.input.tree;

import dev.fettle.base.Numbers;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;

/**
 * The values that a number may have.
 *
 * @param inUnit describes those values, given the unit of the number or an empty text
 */
public record Bound(UnaryOperator<String> inUnit, DoublePredicate allows) {
  public static final Bound ANY = new Bound("finite", x -> true);
  public static final Bound POSITIVE = new Bound("above 0", x -> x > 0);
  public static final Bound NOT_NEGATIVE = new Bound("0 or more", x -> x >= 0);
  public static final Bound SHARE = between(0, 1);

  /** A bound whose description is the same in every unit. */
  public Bound(String words, DoublePredicate allows) {
    this(unit -> words, allows);
  }

  public static Bound between(double low, double high) {
    return new Bound(
        unit -> "from " + limit(low, unit) + " to " + limit(high, unit),
        x -> x >= low && x <= high);
  }

  public static Bound atLeast(double low) {
    return new Bound(unit -> limit(low, unit) + " or more", x -> x >= low);
  }

  /** Describes the values without their unit. */
  public String words() {
    return inUnit.apply("");
  }

  /** Whether the number is a temperature in °C. */
  public boolean isCelsius() {
    return words().contains("°C");
  }

  private static String limit(double value, String unit) {
    return Numbers.readable(value) + (value == 0 || unit.isEmpty() ? "" : " " + unit);
  }
}
