package dev.fettle.base.words;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows a time in the unit in which a study wrote it, or else in a natural one. A study that counts
 * only in hours is answered in hours.
 *
 * @param written the times of the study's policies and search. The first that fits gives the unit.
 * @param mission the unit of the mission; null if it has none, as in a long run
 */
public record TimeWords(List<Written> written, @Nullable TimeUnit mission) {
  public static final TimeWords HOURS = new TimeWords(List.of(), TimeUnit.HOURS);

  /**
   * The times from {@code from} to {@code to} in steps, or a single time.
   *
   * @param step 0 if every time in the range is meant
   * @param unit null for bare numbers, which are hours if they are times at all
   */
  public record Written(double from, double to, double step, @Nullable TimeUnit unit) {
    private boolean has(double hours) {
      double steps = step > 0 ? (hours - from) / step : 0;
      return hours >= from && hours <= to && Math.abs(steps - Math.rint(steps)) < 1e-6;
    }
  }

  /** Such as "15 months", "4,800 h" or "never". */
  public String text(double hours) {
    if (!(hours > 0) || hours == Units.NEVER) {
      return Numbers.hours(hours);
    }
    return exactUnit(hours)
        .map(unit -> unit.text(hours, 8))
        .orElseGet(() -> unitFor(hours).text(hours, unitFor(hours) == TimeUnit.HOURS ? 8 : 3));
  }

  /** The time as a study would have it. It reads back as exactly the same number of hours. */
  public String yaml(double hours) {
    return exactUnit(hours).orElse(TimeUnit.HOURS).yaml(hours);
  }

  /** A decision's value with its unit, which is {@code h} if it is a time. */
  public String value(@Nullable Object value, String unit) {
    if (value instanceof Number number) {
      return unit.equals("h")
          ? text(number.doubleValue())
          : (Numbers.readable(number.doubleValue()) + " " + unit).strip();
    }
    return value == null ? "" : value.toString();
  }

  /** The length of the mission. Many hours are given in years too. */
  public String span(double hours) {
    if (unitOfClock(hours).isOfCalendar()) {
      return mission != null && mission.fits(hours, 2)
          ? mission.text(hours, 8)
          : unitOfClock(hours).text(hours, 3);
    }
    return Numbers.hours(hours)
        + (hours > 1.5 * Units.YEAR ? " (" + TimeUnit.YEARS.text(hours, 3) + ")" : "");
  }

  /** The same in one unit, for a label. */
  public String briefSpan(double hours) {
    boolean inHours = mission == null || !mission.isOfCalendar();
    return inHours && hours > 1.5 * Units.YEAR ? TimeUnit.YEARS.text(hours, 3) : span(hours);
  }

  /** The unit for an axis or a column whose times reach so far. */
  public TimeUnit unitFor(double hours) {
    boolean calendar =
        units().findAny().isPresent()
            ? units().anyMatch(TimeUnit::isOfCalendar)
            : mission != null && mission.isOfCalendar();
    return calendar ? TimeUnit.natural(hours) : TimeUnit.HOURS;
  }

  /** The unit for an axis that runs over the mission, or over a part of it. */
  public TimeUnit unitOfClock(double hours) {
    return mission == null
        ? unitFor(hours)
        : mission.isOfCalendar() ? TimeUnit.natural(hours) : TimeUnit.HOURS;
  }

  /** The unit for an axis of a decision's values: the one in which most of them are shown. */
  public TimeUnit unitOf(double[] hours) {
    List<TimeUnit> own =
        Arrays.stream(hours).mapToObj(each -> exactUnit(each).orElse(unitFor(each))).toList();
    return own.stream()
        .distinct()
        .max(Comparator.comparingInt(unit -> Collections.frequency(own, unit)))
        .orElse(TimeUnit.HOURS);
  }

  private Stream<TimeUnit> units() {
    return written.stream().flatMap(each -> Stream.ofNullable(each.unit));
  }

  private Optional<TimeUnit> exactUnit(double hours) {
    for (Written each : written) {
      TimeUnit unit = Objects.requireNonNullElse(each.unit, TimeUnit.HOURS);
      if (each.has(hours)
          && (unit == TimeUnit.HOURS || each.from == each.to || unit.fits(hours, 2))) {
        return Optional.of(unit);
      }
    }
    return units()
        .filter(unit -> unit.isOfCalendar() && unit.fits(hours, 0))
        .max(Comparator.naturalOrder());
  }
}
