package dev.fettle.input.dates;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a column of dates into moments. */
public final class Dates {
  private final DateCells cells;
  private final WrittenDate[] written;
  private final int[] clocks;
  private final @Nullable ZoneOffset[] offsets;
  private final List<String> notes = new ArrayList<>();
  private boolean dotted = true;

  private Dates(DateCells cells) {
    this.cells = cells;
    written = new WrittenDate[cells.rows()];
    int[] apart = cells.clocks();
    clocks = apart == null ? new int[written.length] : apart.clone();
    offsets = new ZoneOffset[written.length];
    DateText text = new DateText();
    for (int row = 0; row < written.length; row++) {
      take(row, text, apart == null);
    }
  }

  /**
   * Reads the times of a record, whose rows follow one another.
   *
   * @param order null if it is to be found
   * @param zone that of the dates that name none; null if the clocks never change
   */
  public static Moments ofRecord(
      DateCells cells, @Nullable DateOrder order, @Nullable ZoneId zone) {
    Dates dates = new Dates(cells);
    int[] days = dates.days(order);
    boolean hasYears = !OneYear.arrange(days, dates.clocks, dates.notes);
    return dates.moments(days, zone, hasYears);
  }

  /** Reads the dates of separate events, which are in no order, as hours since 1970. */
  public static double[] ofEvents(DateCells cells, DateOrder order) {
    Dates dates = new Dates(cells);
    int[] days = dates.days(order);
    for (int row = 0; row < days.length; row++) {
      WrittenDate date = dates.written[row];
      if (OneYear.lacksYear(days[row]) || (date.third() < 0 && !date.isPlain())) {
        throw cells.error(row, "is not a whole date. Write it as 2024-01-31.");
      }
    }
    return Arrays.stream(dates.moments(days, ZoneOffset.UTC, true).millis())
        .mapToDouble(millis -> millis / (double) Clocks.HOUR)
        .toArray();
  }

  /** Whether a cell is a date with a time of day other than midnight. */
  public static boolean hasTimeOfDay(String cell) {
    DateText text = new DateText();
    return text.read(cell) && text.hasClock() && text.clock() != 0;
  }

  private void take(int row, DateText text, boolean ownClock) {
    String cell = cells.text(row);
    if (!text.read(cell)) {
      throw cells.error(
          row,
          cell.isEmpty()
              ? "is empty. Give the row its date, or remove the row."
              : "is not a date like the others. Write it as 2024-01-31 14:00.");
    }
    WrittenDate date = text.date();
    written[row] = row > 0 && date.equals(written[row - 1]) ? written[row - 1] : date;
    dotted &= date.isPlain() || text.isDotted();
    clocks[row] = ownClock ? text.clock() : clocks[row];
    if (clocks[row] < 0) {
      throw cells.error(row, "is not a possible time of day. Correct it.");
    }
    try {
      offsets[row] = text.offset();
    } catch (DateTimeException impossible) {
      throw cells.error(row, "is not in a possible time zone. Write the zone as +01:00.");
    }
  }

  private int[] days(@Nullable DateOrder given) {
    OrderFinder.Found found =
        given != null
            ? new OrderFinder.Found(given, "")
            : new OrderFinder(cells, written, clocks, dotted).find();
    if (!found.reason().isEmpty()) {
      notes.add(found.reason());
    }
    int[] days = new int[written.length];
    for (int row = 0; row < days.length; row++) {
      days[row] = written[row].day(found.order());
      if (days[row] == WrittenDate.IMPOSSIBLE) {
        throw cells.error(
            row,
            "is not a possible date"
                + (written[row].isPlain() ? "" : " when read " + found.order().words())
                + ". Correct it"
                + (given == null || written[row].isPlain() ? "." : ", or give the right order."));
      }
      if (OneYear.lacksYear(days[row]) != OneYear.lacksYear(days[0])) {
        throw cells.error(
            row, "and the rows before it do not all have a year. Write them all as 2024-01-31.");
      }
    }
    return days;
  }

  private Moments moments(int[] days, @Nullable ZoneId zone, boolean hasYears) {
    long[] local =
        IntStream.range(0, days.length)
            .mapToLong(row -> (long) days[row] * Clocks.DAY + clocks[row])
            .toArray();
    ClockChanges changes = new ClockChanges(cells, local, offsets);
    if (zone == null && hasYears) {
      changes.refuseRepeatedHour();
    }
    // A year that is made up has no days on which the clocks change.
    long[] millis = changes.universal(hasYears || zone == null ? zone : ZoneOffset.UTC);
    Comparator<Integer> byTime = Comparator.comparingLong(row -> millis[row]);
    return new Moments(
        millis,
        rows().boxed().min(byTime).map(row -> Moments.shown(local[row], hasYears)).orElse(""),
        rows().boxed().max(byTime).map(row -> Moments.shown(local[row], hasYears)).orElse(""),
        List.copyOf(notes));
  }

  private IntStream rows() {
    return IntStream.range(0, written.length);
  }
}
