package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.fit.LifeData;
import dev.fettle.fit.repairs.RepairHistory;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.orders.LogColumns;
import dev.fettle.input.orders.WorkOrderLog;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import dev.fettle.result.fit.LoggedWork;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Reads failure records in any of the layouts of docs/fitting.md. */
public final class LifeDataReader {
  /**
   * The records as they were understood.
   *
   * @param data the lives that a life law can be fitted to
   * @param lives every life with its row and its asset, including those of no length
   * @param cumulative whether the table gave cumulative ages
   * @param unit the short name of the unit of time; empty if it is not known
   * @param histories the assets that were watched from new through their repairs; empty if there
   *     are none, or if they have several parts
   * @param groups empty unless the lives are told apart by part or by failure mode
   * @param work the costs and durations in a log of work orders; null for other records
   */
  public record Records(
      LifeData data,
      List<Life> lives,
      boolean cumulative,
      String unit,
      TableReading reading,
      List<Problem> warnings,
      List<RepairHistory> histories,
      List<LifeGroups.Group> groups,
      @Nullable List<LoggedWork> work) {}

  /** Headers by which the header row is told from the titles above it. */
  public static final List<String> USUAL_HEADERS =
      List.of(
          ("time,age,life,lifetime,hours,days,weeks,months,years,cycles,ttf,time to"
               + " failure,operating hours,running"
               + " hours,duration,event,status,state,f/s,censor,count,"
               + "quantity,qty,frequency,number,lower,upper,entry,inspected,asset,id,serial,equipment,install"
               + " date,installation date,installed,failure date,date,order type,work type")
              .split(",", -1));

  private static final int MOST_ROWS = 1_000_000;

  private final Table table;
  private final LifeOptions options;
  private final TableUse use;
  private final ColumnRoles roles;
  private final double knownShape;
  private final List<Problem> warnings = new ArrayList<>();

  private LifeDataReader(Table table, LifeOptions options, double knownShape) {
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
    roles = ColumnRoles.named(table, options.columns());
    this.knownShape = knownShape;
  }

  public static Records read(InputFile file, TableOptions format, LifeOptions options) {
    return read(file, format, options, 1);
  }

  /** {@code knownShape} is the Weibull shape for what records without a failure still show. */
  public static Records read(
      InputFile file, TableOptions format, LifeOptions options, double knownShape) {
    return new LifeDataReader(table(file, format, options, List.of()), options, knownShape)
        .withFailures();
  }

  /** Reads a table as failure records, or throws an {@link InputException} that says why not. */
  public static Records read(Table table, LifeOptions options) {
    return new LifeDataReader(table, options, 1).withFailures();
  }

  /** The same for a use in which lives without any failure are evidence too. */
  public static Records readEvenWithoutFailures(Table table, LifeOptions options) {
    return new LifeDataReader(table, options, 1).records();
  }

  /** Reads the table of some records, which may also have these headers. */
  public static Table table(
      InputFile file, TableOptions format, LifeOptions options, List<String> headers) {
    List<String> expected = new ArrayList<>(USUAL_HEADERS);
    expected.addAll(headers);
    options.columns().forEach(flag -> expected.add(flag.substring(flag.indexOf('=') + 1)));
    return TableReader.read(file, format, expected);
  }

  private Records withFailures() {
    Records records = records();
    requireFailures(records.data(), records.unit());
    return records;
  }

  private Records records() {
    return LogColumns.isLog(table, roles, options.log(), options.failureCodes())
        ? fromLog()
        : fromLives();
  }

  private Records fromLog() {
    if (!options.ages().isEmpty() && !options.ages().equals("cumulative")) {
      throw new InputException(
          Location.of("--ages"),
          "in a log of work orders, the rows of an asset always follow each other. Remove --ages.");
    }
    AgeUnit unit = new AgeUnit(table, use, roles, options.unit());
    WorkOrderLog log =
        new WorkOrderLog(
            table,
            use,
            roles,
            unit,
            new WorkOrderLog.Request(
                options.failureCodes(),
                options.log(),
                options.until(),
                options.dateOrder(),
                options.by(),
                options.part()));
    warnings.addAll(log.warnings());
    List<LifeGroups.Entry> entries = log.runs().stream().map(LifeDataReader::entry).toList();
    if (entries.isEmpty()) {
      throw new InputException(
          table.header(),
          "this log shows the start of no life. A life starts with a failure or a renewal, so check"
              + " --failure-code and --renewal-code. If the log goes back to when the assets were"
              + " new, give that day with --new-on.");
    }
    boolean byMode =
        roles.has(Role.MODE)
            && (options.by().isEmpty()
                ? LifeGroups.areOfOnePart(entries)
                    && entries.stream().anyMatch(entry -> !entry.mode().isEmpty())
                : roles.is(Role.MODE, roles.lookUp(options.by())));
    return records(entries, byMode, log::work, unit, false, true);
  }

  private static LifeGroups.Entry entry(WorkOrderLog.Run run) {
    boolean fromNew = !Double.isNaN(run.age());
    double length = Units.tidy(run.length());
    return new LifeGroups.Entry(
        new Life(
            run.row(),
            run.asset(),
            fromNew ? Units.tidy(run.age()) : 0,
            new LifeData.Observation(length, run.failed() ? length : Units.NEVER, 0, 1)),
        run.part(),
        run.mode(),
        fromNew);
  }

  /** {@code computed} tells whether the ages are differences. */
  private Records records(
      List<LifeGroups.Entry> entries,
      boolean byMode,
      LifeGroups.Work work,
      AgeUnit unit,
      boolean cumulative,
      boolean computed) {
    List<Life> lives = entries.stream().map(LifeGroups.Entry::life).toList();
    LifeData data = new LifeData(withLength(lives, computed));
    warnings.addAll(unit.warnings());
    boolean onePart = LifeGroups.areOfOnePart(entries);
    return new Records(
        data,
        lives,
        cumulative,
        unit.name(),
        use.reading(),
        warnings,
        onePart ? LifeGroups.histories(entries) : List.of(),
        LifeGroups.of(entries, byMode, work),
        work.of(onePart ? entries.get(0).part() : null, null));
  }

  private Records fromLives() {
    ModeColumn modes = new ModeColumn(table, use, roles, options);
    AgeUnit unit = new AgeUnit(table, use, roles.ofLives(), options.unit());
    List<String> failureCodes = modes.failureCodes();
    boolean dated =
        !roles.hasAges()
            && roles.has(Role.INSTALL_DATE)
            && (roles.has(Role.FAILURE_DATE) || roles.has(Role.END_DATE));
    if (!dated) {
      requireAges();
    }
    LifeRows rows = new LifeRows(table, use, roles, failureCodes);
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
    modes.claim();
    new PassedOverColumns(table, use, roles, lives, endingsKnown).check(options.ages());
    if (!endingsKnown && !roles.has(Role.FAILED)) {
      use.note("No column marks units that had not failed, so every row was read as a failure.");
    }
    if (cumulative) {
      lives = assets.cut(dates == null ? lives : dates.withLastLives(lives));
    }
    return records(
        modes.entries(lives, cumulative),
        roles.has(Role.MODE),
        (part, mode) -> null,
        unit,
        cumulative,
        cumulative || dated);
  }

  private void requireAges() {
    if (!roles.hasAges() && !roles.hasTwoLists()) {
      throw new InputException(
          table.header(),
          "failure records need a column \"time\", the two columns \"lower\" and \"upper\", or the"
              + " dates \"install_date\" and \"failure_date\". A log of work orders needs a date"
              + " and a kind of work. This table has: "
              + String.join(", ", table.headers())
              + (LifeTableSurvey.columns(table).stream().anyMatch(Column::holdsCalendarYears)
                  ? ". A year is not an age. Add a column \"age (years)\" with each unit's age at"
                      + " its failure or at the end of watching, and a column \"event\""
                  : ". Say which is which with --column, as in "
                      + LifeTableSurvey.likelyFlags(table, roles))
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

  /** Without a failure, 95% confidence allows a cumulative hazard of up to 3 over all the units. */
  private void requireFailures(LifeData data, String unit) {
    if (data.failures() > 0) {
      return;
    }
    double longest = data.rows().stream().mapToDouble(LifeData.Observation::lower).max().orElse(0);
    double watched =
        data.rows().stream()
            .mapToDouble(
                row ->
                    row.count()
                        * (FastMath.pow(row.lower() / longest, knownShape)
                            - FastMath.pow(row.entry() / longest, knownShape)))
            .sum();
    String shown = " Add a row for each unit.";
    if (watched > 0) {
      double scale = longest * FastMath.pow(watched / 3, 1 / knownShape);
      shown =
          (knownShape == 1
                  ? " They only show that a constant rate is below "
                      + Numbers.rounded(1 / scale, 2)
                      + " per "
                      + (unit.isEmpty() ? "unit of time" : unit)
                  : " They only show that the Weibull scale is above "
                      + (Numbers.rounded(scale, 3) + " " + unit).strip())
              + ", with 95% confidence.";
    }
    throw new InputException(
        table.header(), "these records have no failure, so no law can be fitted." + shown);
  }
}
