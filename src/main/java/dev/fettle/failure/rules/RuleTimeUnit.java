package dev.fettle.failure.rules;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import java.util.List;

/**
 * The unit of time in which a fuzzy mode's rules are written. Everything outside the rules stays in
 * hours, and is converted on its way in or out.
 *
 * @param seconds the length of the unit
 */
public record RuleTimeUnit(double seconds) {
  public static final RuleTimeUnit HOURS = new RuleTimeUnit(3600);

  /** The units that have a name, shortest first. */
  public static final List<String> NAMES =
      List.of("seconds", "minutes", "hours", "days", "weeks", "months", "years");

  /** A time in this unit. */
  public double fromHours(double hours) {
    return seconds == 3600 ? hours : Units.tidy(hours * 3600 / seconds);
  }

  /** The hours in so many of this unit. */
  public double toHours(double amount) {
    return seconds == 3600 ? amount : Units.tidy(amount * seconds / 3600);
  }

  /** The rate per hour, given the rate per this unit. */
  public double perHour(double rate) {
    return rate / (seconds / 3600);
  }

  /** Its name in the plural, such as "years". */
  public String plural() {
    return NAMES.stream()
        .filter(name -> Units.secondsIn(name) == seconds)
        .findFirst()
        .orElse("units of " + singular());
  }

  /** Its name in the singular, or its length if it has no name. */
  public String singular() {
    return NAMES.stream()
        .filter(name -> Units.secondsIn(name) == seconds)
        .map(name -> name.substring(0, name.length() - 1))
        .findFirst()
        .orElse(Numbers.hours(seconds / 3600));
  }
}
