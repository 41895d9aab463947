package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.fit.LifeData;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads failure records in any of the layouts of docs/fitting.md. */
public final class LifeDataReader {
  /**
   * The records as they were understood.
   *
   * @param data the lives that a life law can be fitted to
   * @param lives every life with its row and its asset, including those of no length
   * @param cumulative whether the table gave cumulative ages
   * @param unit the short name of the unit of time; empty if it is not known
   */
  public record Records(
      LifeData data,
      List<Life> lives,
      boolean cumulative,
      String unit,
      TableReading reading,
      List<Problem> warnings) {}

  /** Headers by which the header row is told from the titles above it. */
  public static final List<String> USUAL_HEADERS =
      List.of(
          ("time,age,life,lifetime,hours,days,weeks,months,years,cycles,ttf,time to failure,"
                  + "operating hours,running hours,duration,event,status,state,f/s,censor,count,"
                  + "quantity,qty,frequency,number,lower,upper,entry,inspected,asset,id,serial,"
                  + "equipment,install date,installation date,installed,failure date")
              .split(",", -1));

  private static final int MOST_ROWS = 1_000_000;

  private final Table table;
  private final LifeOptions options;
  private final TableUse use;
  private final ColumnRoles roles;
  private final AgeUnit unit;
  private final List<Problem> warnings = new ArrayList<>();

  private LifeDataReader(Table table, LifeOptions options) {
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          table.header(),
          "there are more than "
              + Numbers.readable(MOST_ROWS)
              + " rows. Join equal ones with a \"count\" column.");
    }
    this.table = table;
    this.options = options;
    use = new TableUse(table);
    roles = new ColumnRoles(table, options.columns());
    unit = new AgeUnit(table, use, roles, options.unit());
  }

  public static Records read(InputFile file, TableOptions format, LifeOptions options) {
    List<String> expected = new ArrayList<>(USUAL_HEADERS);
    options.columns().forEach(flag -> expected.add(flag.substring(flag.indexOf('=') + 1)));
    return read(TableReader.read(file, format, expected), options);
  }

  /** Reads a table as failure records, or throws an {@link InputException} that says why not. */
  public static Records read(Table table, LifeOptions options) {
    return new LifeDataReader(table, options).records();
  }

  /**
   * Whether a table looks like failure records, and not like a record of conditions. Reading it may
   * still raise a question, such as whether its ages are cumulative.
   */
  public static boolean looksLikeRecords(Table table) {
    List<Column> columns = columns(table);
    List<Role> found =
        columns.stream().flatMap(column -> ColumnRoles.usualRole(column).stream()).toList();
    boolean ages =
        columns.stream()
            .anyMatch(column -> column.hasWord(ColumnRoles.AGE_WORDS) && column.holdsNumbers());
    boolean endings =
        found.stream().anyMatch(List.of(Role.CENSORED, Role.FAILED, Role.INSPECTED)::contains)
            || columns.stream()
                .anyMatch(
                    column ->
                        EventCodes.explainsItself(column)
                            || (ColumnRoles.usualRole(column).orElse(Role.IGNORE) == Role.EVENT
                                && column.filledCodes().stream().anyMatch(EventCodes::isKnown)));
    boolean agesAlone =
        columns.stream()
                .filter(column -> !column.header().isEmpty())
                .filter(
                    column -> column.holdsNumbers() || column.holdsDates() || column.holdsClocks())
                .filter(
                    column ->
                        !List.of(Role.ASSET, Role.COUNT, Role.ENTRY)
                            .contains(ColumnRoles.usualRole(column).orElse(Role.IGNORE)))
                .count()
            == 1;
    return found.containsAll(List.of(Role.LOWER, Role.UPPER))
        || found.containsAll(List.of(Role.FAILED, Role.CENSORED))
        || (columns.size() == 1 && found.contains(Role.TIME))
        || columns.stream()
            .anyMatch(c -> c.isTitled("ttf|tbf|timetofail.*|failuretimes?") && c.holdsNumbers())
        || found.containsAll(List.of(Role.INSTALL_DATE, Role.FAILURE_DATE))
        || (found.containsAll(List.of(Role.INSTALL_DATE, Role.END_DATE)) && endings)
        || ((ages || found.contains(Role.TIME)) && (endings || agesAlone))
        || (!table.hasHeader() && columns.size() == 1 && columns.get(0).holdsNumbers());
  }

  /**
   * The role that each column seems to have, by its header, in the order of the columns. The roles
   * are those of {@code --column}, and columns without one are left out. Unlike {@link #read}, this
   * never refuses a table.
   */
  public static Map<String, String> likelyRoles(Table table) {
    Map<Integer, Role> found = new TreeMap<>();
    try {
      ColumnRoles roles = new ColumnRoles(table, List.of());
      for (Role role : Role.values()) {
        roles.find(role).ifPresent(column -> found.put(column.index(), role));
      }
    } catch (InputException doubtful) {
      for (int i = 0; i < table.headers().size(); i++) {
        Column column = new Column(table, i);
        ColumnRoles.usualRole(column).ifPresent(role -> found.put(column.index(), role));
      }
    }
    Map<String, String> byHeader = new LinkedHashMap<>();
    found.forEach((index, role) -> byHeader.put(table.headers().get(index), role.key()));
    return byHeader;
  }

  private static List<Column> columns(Table table) {
    return IntStream.range(0, table.headers().size()).mapToObj(i -> new Column(table, i)).toList();
  }

  private Records records() {
    boolean dated =
        !roles.hasAges()
            && roles.has(Role.INSTALL_DATE)
            && (roles.has(Role.FAILURE_DATE) || roles.has(Role.END_DATE));
    if (!dated) {
      requireAges();
    }
    LifeRows rows = new LifeRows(table, use, roles, options.failureCodes());
    DatedAges dates = dated ? new DatedAges(table, use, roles, options, unit) : null;
    List<Life> lives =
        roles.hasTwoLists()
            ? rows.fromTwoLists(unit)
            : rows.from(dates == null ? rows.ages(unit) : dates.ages(rows.hasEvents()));
    RepeatedAssets assets = new RepeatedAssets(table, use, roles);
    boolean cumulative = assets.areCumulative(lives, options.ages());
    boolean endingsKnown =
        dated
            || rows.hasEvents()
            || roles.has(Role.UPPER)
            || !lives.stream().allMatch(Life::failed);
    new PassedOverColumns(table, use, roles, lives, endingsKnown).check(options.ages());
    if (!endingsKnown && !roles.has(Role.FAILED)) {
      use.note("No column marks units that had not failed, so every row was read as a failure.");
    }
    if (cumulative) {
      lives = assets.cut(dates == null ? lives : dates.withLastLives(lives));
    }
    LifeData data = new LifeData(withLength(lives, cumulative || dated));
    requireFailures(data);
    warnOfUnit();
    return new Records(data, List.copyOf(lives), cumulative, unit.name(), use.reading(), warnings);
  }

  private void requireAges() {
    if (!roles.hasAges() && !roles.hasTwoLists()) {
      throw new InputException(
          table.header(),
          "failure records need a column \"time\", the two columns \"lower\" and \"upper\", or the"
              + " dates \"install_date\" and \"failure_date\". This table has: "
              + String.join(", ", table.headers())
              + (columns(table).stream().anyMatch(Column::holdsCalendarYears)
                  ? ". A year is not an age. Add a column \"age (years)\" with each unit's age at"
                      + " its failure or at the end of watching, and a column \"event\""
                  : ". Say which is which with --column, as in " + likelyFlags())
              + ".");
    }
    if (!options.until().isEmpty() || !options.dateOrder().isEmpty()) {
      String flag = options.until().isEmpty() ? "--date-order" : "--until";
      throw new InputException(
          Location.of(flag),
          "the lives in this table are given by their ages, not by dates. Remove "
              + flag
              + roles
                  .find(Role.TIME)
                  .filter(unused -> roles.has(Role.INSTALL_DATE))
                  .map(time -> ", or add " + time.flag(Role.IGNORE) + " to use the dates.")
                  .orElse("."));
    }
  }

  /** The flags that may name the columns of ages or of dates. */
  private String likelyFlags() {
    List<Column> dates =
        columns(table).stream()
            .filter(
                column ->
                    column.holdsDates()
                        || (column.titles().stream().anyMatch(t -> Role.headed(t, true).isPresent())
                            && column.filledCodes().stream().anyMatch(DateColumn::isDayNumber)))
            .toList();
    if (dates.size() == 2) {
      int first = dates.get(0).hasBlanks() ? 1 : 0;
      return dates.get(first).flag(Role.INSTALL_DATE)
          + " "
          + dates.get(1 - first).flag(roles.has(Role.EVENT) ? Role.END_DATE : Role.FAILURE_DATE);
    }
    return roles.withoutRole().stream()
        .filter(column -> column.holdsNumbers() && !column.numbersTheRows())
        .map(column -> column.flag(Role.TIME))
        .findFirst()
        .orElse("--column time=HEADER");
  }

  /**
   * Leaves out the failures at age 0, which no life law can have.
   *
   * @param computed whether the ages are differences. An age of 0 that the user wrote is an error.
   */
  private List<LifeData.Observation> withLength(List<Life> lives, boolean computed) {
    List<Life> empty =
        lives.stream()
            .filter(life -> life.observation().upper() == 0 && life.observation().count() > 0)
            .toList();
    if (!empty.isEmpty()) {
      Location at = table.at(empty.get(0).row());
      if (!computed) {
        throw new InputException(
            at,
            "no life law has failures at age 0. Leave out units that were dead on arrival, or give"
                + " an interval with \"lower\" and \"upper\".");
      }
      long count = empty.stream().mapToLong(life -> life.observation().count()).sum();
      warnings.add(
          Problem.warning(
              "no-length",
              at,
              "this failure is at the same age as the failure or installation before it, which"
                  + " makes a life of no length. The life laws leave out "
                  + Numbers.count(count, "such life", "such lives")
                  + ". Check whether a failure was recorded twice."));
      empty.forEach(life -> use.skip(life.row(), "a life of no length"));
    }
    return lives.stream()
        .filter(life -> life.end() > 0 || (!computed && !life.failed()))
        .map(Life::observation)
        .toList();
  }

  private void requireFailures(LifeData data) {
    if (data.failures() == 0) {
      double watched =
          data.rows().stream().mapToDouble(row -> row.count() * (row.lower() - row.entry())).sum();
      throw new InputException(
          table.header(),
          "these records have no failure, so no law can be fitted."
              + (watched > 0
                  ? " They only show that a constant rate is below "
                      + Numbers.rounded(3 / watched, 2)
                      + " per "
                      + (unit.name().isEmpty() ? "unit of time" : unit.name())
                      + ", with 95% confidence."
                  : " Add a row for each unit."));
    }
  }

  private void warnOfUnit() {
    if (!unit.measure().isEmpty() && !options.unit().isEmpty()) {
      throw new InputException(
          Location.of("--unit"),
          "the header says that the ages are not times, but "
              + unit.measure()
              + ". Remove --unit, or convert the ages to times.");
    }
    if (unit.name().isEmpty()) {
      warnings.add(
          Problem.warning(
              "unit",
              table.header(),
              unit.measure().isEmpty()
                  ? "the records name no unit of time, and a study takes bare numbers for hours. If"
                      + " these are not hours, say what they are with --unit before you paste a"
                      + " line."
                  : "the ages are not times, but "
                      + unit.measure()
                      + ", and a study takes bare numbers for hours. Convert the ages to times"
                      + " before you paste a line."));
    }
  }
}
