package dev.fettle.base;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers, times and rates as users write them. Times are hours, and rates per hour. */
public final class Units {
  public static final double YEAR = 8760;

  /** The time of something that does not happen. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  private static final String DECIMAL = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4})?";
  private static final Pattern NUMBER = Pattern.compile(DECIMAL);
  private static final Pattern TIME = Pattern.compile("(" + DECIMAL + ")\\h*(\\p{Alpha}+)");
  private static final Pattern RATE =
      Pattern.compile("(" + DECIMAL + ")\\h*(?:/|per\\h)\\h*(\\p{Alpha}+)");

  private Units() {}

  /** A finite decimal number; NaN if the text is anything else. */
  public static double number(String text) {
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The hours in a time such as {@code 90 min} or {@code 12}; NaN if it is not one. */
  public static double hours(String text) {
    Matcher time = TIME.matcher(text);
    return time.matches() ? inHours(number(time.group(1)), secondsIn(time.group(2))) : number(text);
  }

  /** The hourly rate in {@code 2 /year}, {@code 150 FIT} or {@code 1e-5}; NaN if it is not one. */
  public static double perHour(String text) {
    Matcher rate = RATE.matcher(text);
    if (rate.matches()) {
      return number(rate.group(1)) / (secondsIn(rate.group(2)) / 3600);
    }
    Matcher fit = TIME.matcher(text);
    return fit.matches() && fit.group(2).equalsIgnoreCase("fit")
        ? number(fit.group(1)) / 1e9
        : number(text);
  }

  /** Reads a number, a time (in hours) or a rate (per hour). Returns NaN for any other text. */
  public static double size(String text) {
    double hours = hours(text);
    return Double.isNaN(hours) ? perHour(text) : hours;
  }

  /** The length of a unit of time in seconds; NaN if the word is not one. */
  public static double secondsIn(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "min", "mins", "minute", "minutes" -> 60;
      case "h", "hr", "hrs", "hour", "hours" -> 3600;
      case "d", "day", "days" -> 24 * 3600;
      case "w", "wk", "week", "weeks" -> 168 * 3600;
      case "mo", "month", "months" -> 730 * 3600;
      case "y", "yr", "yrs", "year", "years" -> YEAR * 3600;
      default -> Double.NaN;
    };
  }

  /** Converts an amount to hours, given the length of its unit in seconds. */
  public static double inHours(double amount, double unitSeconds) {
    double hours = unitSeconds == 3600 ? amount : tidy(amount * unitSeconds / 3600);
    return Double.isFinite(hours) ? hours : Double.NaN;
  }

  /**
   * Takes the rounding error out of a product of short decimals, so that 50 times 87.6 h is the
   * same instant as 4380 h.
   */
  public static double tidy(double hours) {
    double rounded = Math.rint(hours * 1e6) / 1e6;
    return Math.abs(rounded - hours) <= 1e-15 * Math.abs(hours) ? rounded : hours;
  }
}
