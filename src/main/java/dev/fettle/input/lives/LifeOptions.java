package dev.fettle.input.lives;

import dev.fettle.input.orders.LogOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user may say about failure records that the file does not show. Empty means "find out".
 *
 * @param columns texts of the form ROLE=HEADER
 * @param failureCodes the events that mean a failure; all others then mean a survivor
 * @param unit the unit of the ages
 * @param ages {@code cumulative} or {@code separate}, for an asset with several rows
 * @param until the date on which watching ended
 * @param dateOrder {@code day_first}, {@code month_first} or {@code year_first}
 * @param part the one part whose lives are wanted
 * @param by the column that tells failure modes or parts apart
 */
public record LifeOptions(
    List<String> columns,
    List<String> failureCodes,
    String unit,
    String ages,
    String until,
    String dateOrder,
    String part,
    String by,
    LogOptions log) {
  public static final LifeOptions NONE =
      new LifeOptions(List.of(), List.of(), "", "", "", "", "", "", LogOptions.NONE);

  public LifeOptions {
    columns = List.copyOf(columns);
    failureCodes = List.copyOf(failureCodes);
  }

  public LifeOptions withColumn(String value) {
    return new LifeOptions(
        plus(columns, value), failureCodes, unit, ages, until, dateOrder, part, by, log);
  }

  public LifeOptions withFailureCode(String value) {
    return new LifeOptions(
        columns, plus(failureCodes, value), unit, ages, until, dateOrder, part, by, log);
  }

  public LifeOptions withUnit(String value) {
    return new LifeOptions(columns, failureCodes, value, ages, until, dateOrder, part, by, log);
  }

  public LifeOptions withAges(String value) {
    return new LifeOptions(columns, failureCodes, unit, value, until, dateOrder, part, by, log);
  }

  public LifeOptions withUntil(String value) {
    return new LifeOptions(columns, failureCodes, unit, ages, value, dateOrder, part, by, log);
  }

  public LifeOptions withDateOrder(String value) {
    return new LifeOptions(columns, failureCodes, unit, ages, until, value, part, by, log);
  }

  public LifeOptions withPart(String value) {
    return new LifeOptions(columns, failureCodes, unit, ages, until, dateOrder, value, by, log);
  }

  public LifeOptions withBy(String value) {
    return new LifeOptions(columns, failureCodes, unit, ages, until, dateOrder, part, value, log);
  }

  public LifeOptions withLog(LogOptions value) {
    return new LifeOptions(columns, failureCodes, unit, ages, until, dateOrder, part, by, value);
  }

  private static List<String> plus(List<String> values, String value) {
    return Stream.concat(values.stream(), Stream.of(value)).toList();
  }

  /** The flags that say the same. */
  public List<String> asFlags() {
    List<String> flags = new ArrayList<>();
    add(flags, "--unit", unit);
    columns.forEach(column -> add(flags, "--column", column));
    failureCodes.forEach(code -> add(flags, "--failure-code", code));
    add(flags, "--ages", ages);
    add(flags, "--until", until);
    add(flags, "--date-order", dateOrder);
    add(flags, "--part", part);
    add(flags, "--by", by);
    flags.addAll(log.asFlags());
    return flags;
  }

  private static void add(List<String> flags, String name, String value) {
    if (!value.isEmpty()) {
      flags.add(name);
      flags.add(value);
    }
  }
}
