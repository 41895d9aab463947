package dev.fettle.input.tree;

import dev.fettle.base.Numbers;
import java.util.function.DoublePredicate;

/** The values that a number may have. */
public record Bound(String words, DoublePredicate allows) {
  public static final Bound ANY = new Bound("finite", x -> true);
  public static final Bound POSITIVE = new Bound("above 0", x -> x > 0);
  public static final Bound NOT_NEGATIVE = new Bound("0 or more", x -> x >= 0);
  public static final Bound SHARE = between(0, 1);

  public static Bound between(double low, double high) {
    return new Bound(
        "from " + Numbers.readable(low) + " to " + Numbers.readable(high),
        x -> x >= low && x <= high);
  }

  public static Bound atLeast(double low) {
    return new Bound(Numbers.readable(low) + " or more", x -> x >= low);
  }
}
