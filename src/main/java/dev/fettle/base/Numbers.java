package dev.fettle.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;

/** Writes numbers for people and for files, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the same number. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    return plain(BigDecimal.valueOf(value).stripTrailingZeros());
  }

  /**
   * Writes at most {@code digits} significant digits without thousands separators, for use in a
   * file or a command.
   */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? plain(round(value, digits).stripTrailingZeros())
        : String.valueOf(value);
  }

  /** Writes at most {@code digits} significant digits with thousands separators. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "none" : value > 0 ? "∞" : "-∞";
    }
    return grouped(rounded(value, digits));
  }

  /** Writes an input value for people to read, with up to eight digits and thousands separators. */
  public static String readable(double value) {
    return significant(value, 8);
  }

  /** A time with its unit, or {@code never}. */
  public static String hours(double hours) {
    return hours == Units.NEVER ? "never" : readable(hours) + " h";
  }

  /** A written number as money. A sign such as £ goes before it, and any other label after it. */
  public static String money(String number, String currency) {
    if (!currency.matches("(?![KM]\\p{Sc})[A-Z]{0,3}\\p{Sc}")) {
      return (number + " " + currency).strip();
    }
    return number.replaceFirst("(?=\\d)", Matcher.quoteReplacement(currency));
  }

  /** Writes a count with its noun, such as "1 policy" or "1,200 policies". */
  public static String count(long count, String one, String many) {
    return grouped(Long.toString(count)) + " " + (count == 1 ? one : many);
  }

  /** Writes a count in full, so that it never looks equal to a limit that it is just over. */
  public static String whole(double count) {
    return count < 1e12 ? significant(Math.ceil(count), 12) : significant(count, 3);
  }

  /** A value rounded to the last digit that its error supports. */
  public static String supported(double value, double error) {
    if (!(error > Math.abs(value) * 1e-8) || !Double.isFinite(value + error)) {
      return significant(value, 6);
    }
    // An error that starts with 1 or 2 keeps a second digit. Rounding to one digit could change
    // it by as much as a half.
    BigDecimal size = round(error, 2);
    int place = size.precision() - size.scale() - 1;
    int scale = size.movePointLeft(place).intValue() < 3 ? 1 - place : -place;
    BigDecimal shown = BigDecimal.valueOf(value).setScale(scale, RoundingMode.HALF_EVEN);
    return grouped(plain(shown.signum() == 0 ? BigDecimal.ZERO : shown));
  }

  /** Writes a value with its error, such as {@code 75,620 ± 80}, or alone if it has no error. */
  public static String withError(double value, double error) {
    boolean certain = !(error > Math.abs(value) * 1e-8);
    return supported(value, error) + (certain ? "" : " ± " + supported(error, error));
  }

  private static BigDecimal round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static String plain(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    if (value.signum() == 0 || (exponent >= -4 && exponent < 12)) {
      return value.toPlainString();
    }
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static String grouped(String digits) {
    if (digits.contains("e")) {
      return digits;
    }
    StringBuilder text = new StringBuilder(digits);
    int first = digits.startsWith("-") ? 1 : 0;
    int point = digits.contains(".") ? digits.indexOf('.') : digits.length();
    for (int at = point - 3; at > first; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
