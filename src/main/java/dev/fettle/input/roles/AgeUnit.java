package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the one unit of the records' ages, and reads each column of ages in that unit. */
public final class AgeUnit {
  private static final List<String> NAMES =
      List.of("s", "min", "h", "day", "week", "month", "year");
  private static final Pattern THOUSANDS =
      Pattern.compile("x?1000s?|000s?|thousands?|kh|khrs?|khours");
  private static final Pattern OTHER_MEASURES =
      Pattern.compile("(kilo|mega)?cycles|km|kilomet(er|re)s|miles|mileage|distance|revolutions");
  private static final Set<String> ENDLESS = Set.of("inf", "+inf", "infinity", "∞");

  private final Table table;
  private final TableUse use;
  private final Optional<Column> rowUnits;
  private final String given;
  private String unit = "";
  private String measure = "";

  public AgeUnit(Table table, TableUse use, ColumnRoles roles, String given) {
    if (!given.isEmpty() && Double.isNaN(Units.secondsIn(given))) {
      throw new InputException(
          Location.of("--unit"), Spelling.unknown("unit of time", given, NAMES));
    }
    this.table = table;
    this.use = use;
    this.given = shortName(given);
    rowUnits = roles.rowUnits();
  }

  private static String shortName(String word) {
    return NAMES.stream()
        .filter(name -> Units.secondsIn(name) == Units.secondsIn(word))
        .findFirst()
        .orElse("");
  }

  /** The short name of the unit of time; empty if none is known. */
  public String name() {
    return unit.isEmpty() ? given : unit;
  }

  /** What the ages are counted in if that is not time, such as cycles; otherwise empty. */
  public String measure() {
    return measure;
  }

  /** Warns if the ages have no unit of time, and refuses a unit for ages that are no times. */
  public List<Problem> warnings() {
    if (!measure.isEmpty() && !given.isEmpty()) {
      throw new InputException(
          Location.of("--unit"),
          "the header says that the ages are not times, but "
              + measure
              + ". Remove --unit, or convert the ages to times.");
    }
    if (name().isEmpty()) {
      return List.of(
          Problem.warning(
              "unit",
              table.header(),
              measure.isEmpty()
                  ? "the records name no unit of time, and a study takes bare numbers for hours. If"
                      + " these are not hours, say what they are with --unit before you paste a"
                      + " line."
                  : "the ages are not times, but "
                      + measure
                      + ", and a study takes bare numbers for hours. Convert the ages to times"
                      + " before you paste a line."));
    }
    return List.of();
  }

  /** The unit of time in the header of a column of durations; empty if it names none. */
  public static String ofDurations(Table table, Column column) {
    return new AgeUnit(table, new TableUse(table), ColumnRoles.named(table, List.of()), "")
        .inHeader(column);
  }

  /** Settles the unit of ages that come from dates, and returns its length in hours. */
  public double hoursForDates() {
    unit = given.isEmpty() ? "day" : given;
    return Units.secondsIn(unit) / 3600;
  }

  /** Reads a column's ages in the unit of the first header that names one; NaN for none. */
  public double[] read(Column column, Role role) {
    String own = inHeader(column);
    if (unit.isEmpty() && !own.isEmpty() && !given.isEmpty() && !own.equals(given)) {
      throw new InputException(
          Location.of("--unit"),
          "the header "
              + column.quoted()
              + " names another unit of time. Remove --unit, or correct the header.");
    }
    unit = unit.isEmpty() ? own : unit;
    double factor = own.isEmpty() ? 1 : Units.secondsIn(own) / Units.secondsIn(unit);
    if (!own.isEmpty() && column.hasWord(THOUSANDS)) {
      factor *= 1000;
      use.note("The ages in column " + column.quoted() + " were multiplied by 1,000.");
    }
    double[] ages = numbers(column);
    for (int row = 0; row < ages.length; row++) {
      ages[row] *= rowUnits.isEmpty() || Double.isNaN(ages[row]) ? factor : factorOf(row);
      if (ages[row] < 0 || ages[row] > 1e30) {
        throw table.error(
            row,
            column.index(),
            "is not a possible age. Ages run from 0, and a column \"event\" marks the units that"
                + " had not failed.");
      }
    }
    use.numbers(column.index(), role.key(), name().isEmpty() ? measure : name(), ages);
    return ages;
  }

  private double[] numbers(Column column) {
    Set<String> blanks = new HashSet<>(Column.BLANKS);
    blanks.addAll(ENDLESS);
    blanks.add("-inf");
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.cell(row, column.index());
      if (cell.length() > 1 && (cell.endsWith("+") || cell.endsWith("*") || cell.startsWith(">"))) {
        throw table.error(
            row,
            column.index(),
            "seems to mark a unit that had not failed. Write the age alone, and add a column"
                + " \"event\" with F for a failure and S for such a unit.");
      }
    }
    return table.numbers(column.index(), blanks);
  }

  private double factorOf(int row) {
    Column units = rowUnits.orElseThrow();
    String own = shortName(units.code(row));
    if (own.isEmpty()) {
      throw table.error(
          row,
          units.index(),
          "is not a unit of time. Use one of: " + String.join(", ", NAMES) + ".");
    }
    if (!use.isUsed(units.index())) {
      unit = name().isEmpty() ? own : name();
      use.column(units.index(), "unit of time");
    }
    return Units.secondsIn(own) / Units.secondsIn(unit);
  }

  private String inHeader(Column column) {
    List<String> words = column.words();
    String stated = table.unit(column.index());
    // The S of "time to F or S" is no unit.
    if (Units.secondsIn(stated) > 0 && !column.isTitled(".*f(or)?s")) {
      return shortName(stated);
    }
    for (int i = words.size() - 1; i >= 0; i--) {
      String word = words.get(i).replaceFirst("^k(?=h(rs?|ours)?$)", "");
      if (Units.secondsIn(word) > 0 && word.matches("h|hr|...+") && !word.matches("min|second")) {
        return shortName(word);
      }
      if (OTHER_MEASURES.matcher(word).matches()) {
        measure = word;
        return "";
      }
    }
    return Stream.of("hours", "days", "weeks", "months", "years")
        .filter(name -> column.isTitled(name + ".+|.+" + name))
        .map(AgeUnit::shortName)
        .findFirst()
        .orElse("");
  }
}
