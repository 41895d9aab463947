package dev.fettle.input.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, with or without times and zones, as hours from the earliest. */
public final class DateColumn {
  private static final String CLOCK =
      "(?:(?:T|,?\\h+)(\\d{1,2})[:.](\\d{2})(?:[:.](\\d{2}(?:[.,]\\d+)?))?\\h*(?:([ap])\\.?m\\.?)?\\h*(Z|UTC|GMT)?\\h*([-+]\\d{1,2}(?::?\\d{2})?)?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|[a-z]{3,9})\\.?([-/.]|\\h)\\h?(\\d{1,2}|[a-z]{3,9})[-/.,\\h]{1,2}(\\d{1,4})"
              + CLOCK,
          Pattern.CASE_INSENSITIVE);
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  private final Table table;
  private final int column;

  /** The column with the time of day, if that stands apart; else -1. */
  private final int clockColumn;

  private final @Nullable ZoneId zone;
  private final Matcher date = DATE.matcher("");
  private final Map<String, ZoneOffset> offsets = new HashMap<>();
  private String order;

  /** The present row's text, and an earlier one of the same shape, which {@link #date} matched. */
  private String text = "";

  private String matched = "";

  /**
   * {@code order} is day_first, month_first or empty; {@code zone} is that of dates without one.
   */
  public DateColumn(Table table, int column, int clockColumn, String order, @Nullable ZoneId zone) {
    this.table = table;
    this.column = column;
    this.clockColumn = clockColumn;
    this.order = order.isEmpty() ? orderIn(table.headers().get(column)) : order;
    this.zone = zone;
  }

  /** A header may spell out the format. */
  private static String orderIn(String header) {
    String plain = header.toLowerCase(Locale.ROOT).replaceAll("[-.]", "/");
    return plain.contains("dd/mm/yy")
        ? "day_first"
        : plain.contains("mm/dd/yy") ? "month_first" : "";
  }

  public static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  public double[] hours() {
    long[] millis = new long[table.rows()];
    Map<Long, List<Integer>> twice = new LinkedHashMap<>();
    boolean zoned = false;
    for (int row = 0; row < millis.length; row++) {
      match(row);
      boolean hasZone = has(9) || has(10);
      if (row > 0 && hasZone != zoned && zone == null) {
        throw table.error(
            row,
            column,
            "and the rows before it do not all have a time zone. Give one to all, or name that of"
                + " the others with time_zone.");
      }
      zoned = hasZone;
      try {
        LocalDateTime local = local(row);
        millis[row] =
            hasZone || zone == null
                ? local.toInstant(has(10) ? offset(group(10)) : ZoneOffset.UTC).toEpochMilli()
                : inZone(local, zone, row, twice);
      } catch (DateTimeException | NumberFormatException impossible) {
        throw table.error(
            row,
            column,
            "is not a possible date"
                + (order.isEmpty() ? "" : " when read " + order.replace('_', ' '))
                + ". Correct it.");
      }
    }
    settleRepeatedHours(millis, twice);
    long earliest = Arrays.stream(millis).min().orElse(0);
    return Arrays.stream(millis).mapToDouble(time -> (time - earliest) / 3_600_000.0).toArray();
  }

  private ZoneOffset offset(String written) {
    return offsets.computeIfAbsent(
        written, unused -> ZoneOffset.of(written.replaceAll("^([-+])(\\d)(?=:|$)", "$10$2")));
  }

  private void match(int row) {
    text =
        clockColumn < 0
            ? table.cell(row, column)
            : table.cell(row, column) + " " + table.cell(row, clockColumn);
    if (hasMatchedShape()) {
      return;
    }
    matched = text;
    if (!date.reset(text).matches()) {
      throw table.error(
          row, column, "is not a date like the others. Write it as 2024-01-31 14:00.");
    }
  }

  /** If only the digits differ from the last match, its groups are reused without matching. */
  private boolean hasMatchedShape() {
    boolean same = !text.isEmpty() && text.length() == matched.length();
    for (int i = 0; same && i < text.length(); i++) {
      char own = text.charAt(i);
      char other = matched.charAt(i);
      same = own == other || (own >= '0' && own <= '9' && other >= '0' && other <= '9');
    }
    return same;
  }

  private boolean has(int group) {
    return date.start(group) >= 0;
  }

  private String group(int group) {
    return text.substring(date.start(group), date.end(group));
  }

  private int number(int group) {
    return Integer.parseInt(text, date.start(group), date.end(group), 10);
  }

  private LocalDateTime local(int row) {
    String first = group(1);
    String second = group(3);
    int last = number(4);
    int year = group(4).length() > 2 ? last : last + (last < 69 ? 2000 : 1900);
    LocalDate day;
    if (first.length() == 4 && Character.isDigit(first.charAt(0))) {
      day = LocalDate.of(Integer.parseInt(first), month(second), last);
    } else if (isMonthFirst(row)) {
      day = LocalDate.of(year, month(first), Integer.parseInt(second));
    } else {
      day = LocalDate.of(year, month(second), Integer.parseInt(first));
    }
    if (!has(5)) {
      return day.atStartOfDay();
    }
    int hour = number(5);
    int minute = number(6);
    double seconds = has(7) ? NumberColumn.parse(group(7).replace(',', '.'), '.') : 0;
    if (hour > (has(8) ? 12 : 24) || minute > 59 || seconds >= 61) {
      throw new DateTimeException("no such time of day");
    }
    if (has(8)) {
      hour = hour % 12 + (group(8).equalsIgnoreCase("p") ? 12 : 0);
    }
    return day.atStartOfDay()
        .plusMinutes(60L * hour + minute)
        .plusNanos(Math.round(seconds * 1000) * 1_000_000);
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String start = text.toLowerCase(Locale.ROOT);
    return IntStream.range(0, 12)
            .filter(m -> MONTHS.get(m).startsWith(start))
            .findFirst()
            .orElse(-1)
        + 1;
  }

  private boolean isMonthFirst(int row) {
    boolean startsWithName = !Character.isDigit(text.charAt(0));
    if (startsWithName || !Character.isDigit(text.charAt(date.start(3)))) {
      return startsWithName;
    }
    if (order.isEmpty()) {
      order = findOrder(row);
      match(row);
    }
    return order.equals("month_first");
  }

  /** A number above 12 settles the order. So do dots, since no month-first custom uses them. */
  private String findOrder(int from) {
    boolean dots = group(2).equals(".");
    for (int row = from; row < table.rows(); row++) {
      match(row);
      if (group(1).matches("\\d\\d?")
          && group(3).matches("\\d\\d?")
          && Math.max(month(group(1)), month(group(3))) > 12) {
        return month(group(1)) > 12 ? "day_first" : "month_first";
      }
    }
    if (dots) {
      return "day_first";
    }
    throw table.error(
        from,
        column,
        "may have the day or the month first, and no row shows which. Write date_order: day_first"
            + " or date_order: month_first.");
  }

  private long inZone(LocalDateTime local, ZoneId in, int row, Map<Long, List<Integer>> twice) {
    ZoneOffsetTransition change = in.getRules().getTransition(local);
    if (change != null && change.isGap()) {
      throw table.error(
          row,
          column,
          "does not exist in "
              + in
              + ", where the clocks went forward then. If the logger keeps one time all year,"
              + " remove time_zone.");
    }
    long millis = local.atZone(in).toInstant().toEpochMilli();
    if (change != null) {
      twice.computeIfAbsent(millis, unused -> new ArrayList<>()).add(row);
    }
    return millis;
  }

  /** When the clocks go back, one hour occurs twice. The order of the rows tells the two apart. */
  private void settleRepeatedHours(long[] millis, Map<Long, List<Integer>> twice) {
    boolean rising = millis.length == 0 || millis[0] <= millis[millis.length - 1];
    twice.forEach(
        (time, rows) -> {
          if (rows.size() == 2 && zone != null) {
            millis[rows.get(rising ? 1 : 0)] =
                Instant.ofEpochMilli(time)
                    .atZone(zone)
                    .withLaterOffsetAtOverlap()
                    .toInstant()
                    .toEpochMilli();
          }
        });
  }
}
