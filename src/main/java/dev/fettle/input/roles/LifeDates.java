package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the columns of dates as hours since 1970, and settles the order of day and month. */
public final class LifeDates {
  private static final List<String> ORDERS = List.of("day_first", "month_first", "year_first");
  private static final List<String> FORMATS = List.of("ddmmyy", "mmddyy", "yymmdd");

  private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}-");

  /** Maintenance systems write these where there is no date yet. */
  private static final Pattern NO_DATE =
      Pattern.compile(
          "none|[0./"
              + " :-]+|9999-12-31.*|(31.12|12.31).9999.*|(1899-12-3[01]|(0001|1753|1900)-01-0[01]|0?[01].0?[01].(0001|1753|1900)|30.12.1899)(["
              + " t].*)?");

  /** The dates in one order. {@code backwards} counts those that lie before their installation. */
  private record Reading(String order, Map<Role, double[]> hours, long backwards) {
    boolean agreesWith(Reading other) {
      return hours.keySet().stream()
          .allMatch(role -> Arrays.equals(hours.get(role), other.hours.get(role)));
    }
  }

  private final Table table;
  private final Map<Role, Column> columns = new EnumMap<>(Role.class);
  private final Map<Role, double[]> hours;

  /** {@code order} is the value of {@code --date-order}. */
  public LifeDates(Table table, TableUse use, ColumnRoles roles, String order) {
    this.table = table;
    Arrays.stream(Role.values())
        .filter(role -> role.holdsDates() && roles.has(role))
        .forEach(role -> columns.put(role, roles.get(role)));
    columns.forEach((role, column) -> use.column(column.index(), role.key().replace('_', ' ')));
    hours = settle(orders(order), use).hours;
    columns.values().stream()
        .filter(column -> column.filledCodes().stream().anyMatch(DateColumn::isDayNumber))
        .forEach(
            column ->
                use.note(
                    "The numbers in column "
                        + column.quoted()
                        + " were read as Excel's day numbers."));
  }

  /** A row's date, or NaN if it has none. */
  public double at(Role role, int row) {
    double[] column = hours.get(role);
    return column == null ? Double.NaN : column[row];
  }

  /** Reads the date that a flag gives. It is NaN if there is none. */
  public static double day(String flag, String date) {
    try {
      return date.isEmpty() ? Double.NaN : 24.0 * LocalDate.parse(date).toEpochDay();
    } catch (DateTimeParseException notADate) {
      throw new InputException(
          Location.of(flag),
          Spelling.quote(date) + " is not a date with the year first. Write it as 2025-01-31.");
    }
  }

  private List<String> orders(String given) {
    if (!given.isEmpty() && !ORDERS.contains(given)) {
      throw new InputException(
          Location.of("--date-order"), Spelling.unknown("order of dates", given, ORDERS));
    }
    List<String> inHeaders =
        IntStream.range(0, ORDERS.size())
            .filter(
                i ->
                    columns.values().stream()
                        .anyMatch(c -> Column.lettersOf(c.header()).contains(FORMATS.get(i))))
            .mapToObj(ORDERS::get)
            .toList();
    if (given.isEmpty() && columns.values().stream().allMatch(this::startsWithYears)) {
      // Every order would read these alike.
      return List.of("year_first");
    }
    return !given.isEmpty() ? List.of(given) : inHeaders.isEmpty() ? ORDERS : inHeaders;
  }

  private boolean startsWithYears(Column column) {
    Matcher year = YEAR_FIRST.matcher("");
    return table.filledCells(column.index()).allMatch(cell -> year.reset(cell).lookingAt());
  }

  /** Takes the one order in which every date is possible and no life runs backwards. */
  private Reading settle(List<String> orders, TableUse use) {
    List<Reading> possible = new ArrayList<>();
    List<InputException> faults = new ArrayList<>();
    for (String order : orders) {
      try {
        Reading reading = read(order);
        if (possible.stream().noneMatch(reading::agreesWith)) {
          possible.add(reading);
        }
      } catch (InputException impossible) {
        faults.add(impossible);
      }
    }
    if (possible.isEmpty()) {
      // The order that reads furthest is most likely the one that was meant.
      throw faults.stream().reduce((a, b) -> line(b) > line(a) ? b : a).orElseThrow();
    }
    long fewest = possible.stream().mapToLong(Reading::backwards).min().orElseThrow();
    List<Reading> best = possible.stream().filter(each -> each.backwards == fewest).toList();
    if (best.size() > 1 && fewest == 0) {
      throw new InputException(
          table.header(),
          "the dates can be read in more than one order, and no row shows which is meant. Add "
              + String.join(" or ", best.stream().map(r -> "--date-order " + r.order).toList())
              + ".");
    }
    if (possible.size() > 1) {
      use.note(
          "The dates were read "
              + best.get(0).order.replace('_', ' ')
              + ", because otherwise a life would end before it began.");
    }
    return best.get(0);
  }

  private static int line(InputException fault) {
    return fault.problems().get(0).at().line();
  }

  private Reading read(String order) {
    Map<Role, double[]> read = new EnumMap<>(Role.class);
    columns.forEach((role, column) -> read.put(role, read(column, order)));
    double[] installed = read.getOrDefault(Role.INSTALL_DATE, new double[0]);
    long backwards =
        read.entrySet().stream()
            .filter(dates -> dates.getKey() != Role.ENTRY_DATE)
            .flatMapToInt(
                dates ->
                    IntStream.range(0, installed.length)
                        .filter(row -> dates.getValue()[row] < installed[row]))
            .count();
    return new Reading(order, read, backwards);
  }

  private double[] read(Column column, String order) {
    int[] rows =
        IntStream.range(0, table.rows()).filter(row -> isGiven(column.code(row))).toArray();
    double[] dates = DateColumn.ofEvents(table, column.index(), rows, order);
    double[] all = new double[table.rows()];
    Arrays.fill(all, Double.NaN);
    IntStream.range(0, rows.length).forEach(i -> all[rows[i]] = dates[i]);
    return all;
  }

  /** Whether a cell gives a date, and does not say that there is none. */
  public static boolean isGiven(String code) {
    return !code.isEmpty()
        && (Character.isDigit(code.charAt(0)) || !EventCodes.isSurvivorWord(code))
        && !NO_DATE.matcher(code).matches();
  }
}
