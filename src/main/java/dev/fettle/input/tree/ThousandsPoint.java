package dev.fettle.input.tree;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Doubts a cost or a time such as {@code 9.000}, whose point may separate the thousands. */
public final class ThousandsPoint {
  public static final String KIND = "thousands";

  private static final Pattern GROUPED =
      Pattern.compile("\\+?([1-9]\\d{0,2})\\.(\\d{3})(\\h*\\p{Alpha}*)");

  /** Nobody means a longer time, so {@code 2.500 years} is not in doubt. */
  private static final double LONGEST = 200 * Units.YEAR;

  private ThousandsPoint() {}

  /** Warns of every such number at or under a field, whose numbers are of this kind. */
  public static void check(Field field, Quantity.Kind kind) {
    if (kind != Quantity.Kind.MONEY && kind != Quantity.Kind.TIME) {
      return;
    }
    if (field.node() instanceof Node.Scalar scalar) {
      check(field, scalar.text(), kind);
    } else {
      (field.isList() ? field.items() : field.entries())
          .stream().filter(part -> !part.key().equals("shape")).forEach(part -> check(part, kind));
    }
  }

  private static void check(Field field, String text, Quantity.Kind kind) {
    Matcher number = GROUPED.matcher(text);
    // Money has no third decimal. A fitted time has, but it does not then end in a 0.
    if (!number.matches()
        || (kind == Quantity.Kind.TIME
            && !(number.group(2).endsWith("0") && 1000 * Units.hours(text) <= LONGEST))) {
      return;
    }
    String unit = number.group(3);
    String small = Numbers.exact(Units.number(number.group(1) + "." + number.group(2)));
    field.warn(
        KIND,
        Spelling.quote(text)
            + " is read as "
            + small
            + (kind == Quantity.Kind.TIME && unit.isEmpty() ? " h" : unit)
            + ", since a point marks decimals. If it separates the thousands, write "
            + number.group(1)
            + number.group(2)
            + unit
            + ". Otherwise write "
            + (number.group(2).endsWith("0") ? small : small + "0")
            + unit
            + ".");
  }
}
