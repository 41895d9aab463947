package dev.fettle.base.words;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A unit in which times are shown. */
public enum TimeUnit {
  MINUTES("min", "min", 60),
  HOURS("h", "h", 3600),
  DAYS("day", "days", Units.secondsIn("day")),
  WEEKS("week", "weeks", Units.secondsIn("week")),
  MONTHS("month", "months", Units.secondsIn("month")),
  YEARS("year", "years", Units.secondsIn("year"));

  private static final Pattern TIME = Pattern.compile("[\\d.]\\h*(\\p{Alpha}+)$");

  private final String one;
  private final String many;
  private final double seconds;

  TimeUnit(String one, String many, double seconds) {
    this.one = one;
    this.many = many;
    this.seconds = seconds;
  }

  /** The unit of a time such as {@code 18 months}; empty if the text is no time with a unit. */
  public static Optional<TimeUnit> writtenIn(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.find() || Double.isNaN(Units.hours(text))) {
      return Optional.empty();
    }
    double length = Units.secondsIn(time.group(1));
    return Arrays.stream(values()).filter(unit -> unit.seconds == length).findFirst();
  }

  /** The unit in which people would give a time of about this size. */
  public static TimeUnit natural(double hours) {
    return Stream.of(YEARS, MONTHS, DAYS)
        .filter(unit -> unit.count(hours) >= (unit == DAYS ? 3 : 2))
        .findFirst()
        .orElse(HOURS);
  }

  /** Its name in a heading. */
  public String plural() {
    return many;
  }

  /** Whether it is a day or longer. */
  public boolean isOfCalendar() {
    return seconds > HOURS.seconds;
  }

  /** So many hours in this unit. */
  public double count(double hours) {
    return this == HOURS ? hours : hours * 3600 / seconds;
  }

  /** Whether a time is one of this unit or more, and needs no more than so many decimals. */
  boolean fits(double hours, int decimals) {
    double scaled = count(hours) * StrictMath.pow(10, decimals);
    return count(hours) >= 1 && Math.abs(scaled - Math.rint(scaled)) < 1e-9 * scaled;
  }

  /** Such as "1 year" or "4,800 h". */
  public String text(double hours, int digits) {
    return after(Numbers.significant(count(hours), digits));
  }

  /** The time as a study would have it, in hours if this unit would change it. */
  String yaml(double hours) {
    String text = after(Numbers.rounded(count(hours), 8));
    return Units.hours(text) == hours ? text : Numbers.exact(hours) + " h";
  }

  private String after(String number) {
    return number + " " + (number.equals("1") ? one : many);
  }
}
