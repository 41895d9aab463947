package dev.fettle.input.orders;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.Table;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a log of work orders from other records, and finds its columns. */
public final class LogColumns {
  private static final String CODE = "(id|no|nr|num|number|name|code|tag|desc|description)?";

  /** Only a log has such a header. */
  private static final String KIND_OF_ORDER =
      "(wo|workorder|order|work|job|maint|maintenance|activity|notification|task|intervention)"
          + "(type|kind|class|category)(code)?|(type|kind)of(work|job|order|maintenance)|auart|qmart"
          + "|auftragsart|maintenanceactivitytype";

  private static final String FAILURE_DATE =
      "(date(of)?)?(failure|failed|breakdown|fault|malfunct(ion)?start)(date|on|at|time|datetime)?";

  private static final String MODE =
      "(failure|fault|damage|problem)?(mode|cause|mechanism)(code)?"
          + "|(failure|fault|damage|problem|defect)(code|type|class)|damage|problem|rootcause";

  /** For each role, the patterns of its headers. An earlier one is preferred. */
  private static final Map<Role, List<String>> HEADERS =
      Map.of(
          Role.DATE,
          List.of(
              FAILURE_DATE,
              "(event|work|job|order|wo|workorder|maintenance|service)?date(time)?|timestamp|datum",
              "(date)?(actual|act|basic|bas|bsc|work|job)?start(ed)?(date|on|at|time|datetime)?",
              "(date)?(reported|report|raised|opened|created|creation|notification)(date|on|at)?",
              "(?!.*(install|commission|inservice|due|target|sched|plan)).*"),
          Role.END_DATE,
          List.of(
              "(malfunct(ion)?|downtime|outage|failure)end(date|time)?|(restored|backinservice)(date|on|at)?"),
          Role.INSTALL_DATE,
          List.of(
              "(date(of)?)?(install|installed|installation|commissioned|commissioning|inservice)(date|on|since)?"),
          Role.WORK,
          List.of(
              KIND_OF_ORDER,
              "type|kind|work|event(type|code)?|category",
              "action|activity|job|task"),
          Role.PART,
          List.of("(failed|object)?(part|component|maintainableitem|subunit)" + CODE),
          Role.MODE,
          List.of("failuremode(code)?", MODE),
          Role.DOWNTIME,
          List.of(
              "(downtime|outage|breakdown(duration|dur))(duration|hours|hrs)?|(hours|hrs)down",
              "(actual|job|work|repair)?duration(hours|hrs)?|repair(time|hours|hrs)|ttr|timetorepair"),
          Role.METER,
          List.of("(hours?|hr)?meter(reading|hours)?|smu(hours|reading)?|odometer(reading)?"));

  private static final Pattern MONEY = Pattern.compile("costs?|kosten|amount|spend");
  private static final Pattern NOT_SPENT =
      Pattern.compile("est.*|plan.*|budget.*|cent(re|er)|code|type|unit|per");
  private static final Pattern SHARES =
      Pattern.compile(
          "labou?r|materials?|parts?|spares?|services?|contract.*|tools?|other|external|internal");

  /** The roles that a log has a use for. */
  private static final Set<Role> ROLES =
      EnumSet.of(Role.ASSET, Role.COST, Role.EVENT, Role.FAILURE_DATE, Role.IGNORE);

  private LogColumns() {}

  /**
   * Whether a table is a log: by the user's flags, or because it has a date and a kind of work in
   * each row, and does not give the lives themselves.
   *
   * @param named the roles that the user gave
   */
  public static boolean isLog(
      Table table, ColumnRoles named, LogOptions options, List<String> failureCodes) {
    if (!options.equals(LogOptions.NONE) || named.has(Role.DATE) || named.has(Role.WORK)) {
      return true;
    }
    if (Stream.of(Role.TIME, Role.LOWER, Role.UPPER).anyMatch(named::has) || !table.hasHeader()) {
      return false;
    }
    List<Column> free = named.withoutRole();
    Predicate<Role> has =
        role ->
            named.has(role)
                || free.stream().anyMatch(c -> ColumnRoles.usualRole(c).equals(Optional.of(role)));
    if (candidates(named, Role.DATE).isEmpty() && !named.has(Role.FAILURE_DATE)) {
      return false;
    }
    List<Column> kinds = candidates(named, Role.WORK);
    boolean ofOrders = kinds.stream().anyMatch(column -> column.isTitled(KIND_OF_ORDER));
    if (ofOrders && failureCodes.stream().anyMatch(code -> WorkKinds.occurs(kinds.get(0), code))) {
      return !named.has(Role.EVENT);
    }
    boolean ages =
        free.stream()
            .filter(c -> ColumnRoles.usualRole(c).equals(Optional.of(Role.TIME)))
            .filter(c -> !suits(c, Role.DOWNTIME) && !suits(c, Role.METER))
            .anyMatch(c -> c.holdsNumbers() && !(ofOrders && c.hasBlanks()));
    boolean endings = has.test(Role.EVENT) || has.test(Role.CENSORED);
    boolean datedLives =
        has.test(Role.INSTALL_DATE) && (has.test(Role.FAILURE_DATE) || has.test(Role.END_DATE));
    if (ofOrders) {
      return !(ages && endings)
          && !(datedLives && free.stream().anyMatch(c -> c.holdsDates() && c.hasBlanks()));
    }
    return !ages
        && !datedLives
        && !has.test(Role.UPPER)
        && has.test(Role.ASSET)
        && (!kinds.isEmpty()
            || named.has(Role.EVENT)
            || (has.test(Role.FAILURE_DATE)
                && free.stream().noneMatch(c -> c.isTitled("durations?") || suits(c, Role.METER))));
  }

  private static boolean suits(Column column, Role role) {
    return Objects.requireNonNull(HEADERS.get(role)).stream().anyMatch(column::isTitled);
  }

  /** The columns that match the best of a role's patterns. */
  private static List<Column> candidates(ColumnRoles roles, Role role) {
    for (String pattern : Objects.requireNonNull(HEADERS.get(role))) {
      List<Column> found =
          roles.withoutRole().stream()
              .filter(column -> column.isTitled(pattern) && !column.filledCodes().isEmpty())
              .filter(column -> role.holdsDates() == holdsDates(column))
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static boolean holdsDates(Column column) {
    return column.holdsDates()
        || (column.words().contains("date")
            && column.filledCodes().stream()
                .allMatch(c -> DateColumn.isStamp(c) || DateColumn.isDayNumber(c)));
  }

  static boolean namesFailureDates(Column dates) {
    return dates.isTitled(FAILURE_DATE);
  }

  /**
   * Gives a log's columns their roles.
   *
   * @param by the value of {@code --by}
   */
  static void assign(Table table, ColumnRoles roles, String by) {
    for (Role role : Role.values()) {
      if (roles.has(role) && !ROLES.contains(role) && !HEADERS.containsKey(role)) {
        throw new InputException(
            Location.of("--column"),
            "this table is read as a log of work orders, which has no column \""
                + role.key()
                + "\". Its roles are date, asset, work, part, mode, cost, downtime, meter,"
                + " install_date and end_date.");
      }
    }
    if (!roles.has(Role.WORK) && roles.has(Role.EVENT)) {
      roles.rename(Role.EVENT, Role.WORK);
    }
    if (!roles.has(Role.DATE) && roles.has(Role.FAILURE_DATE)) {
      roles.rename(Role.FAILURE_DATE, Role.DATE);
    }
    if (!by.isEmpty()) {
      Column column = roles.lookUp(by);
      Role role = suits(column, Role.MODE) ? Role.MODE : Role.PART;
      if (!roles.is(Role.MODE, column) && !roles.is(Role.PART, column)) {
        roles.requireFree(role, column);
        roles.assign(role, column);
      }
    }
    for (Role role :
        List.of(
            Role.INSTALL_DATE,
            Role.END_DATE,
            Role.DATE,
            Role.WORK,
            Role.PART,
            Role.MODE,
            Role.DOWNTIME,
            Role.METER)) {
      if (!roles.has(role)) {
        roles.assignOnly(role, candidates(roles, role));
      }
    }
    if (!roles.has(Role.ASSET)) {
      Stream.concat(
              roles.withoutRole().stream(),
              roles.find(Role.PART).filter(c -> !by.isEmpty() && !suits(c, Role.PART)).stream())
          .filter(c -> ColumnRoles.usualRole(c).equals(Optional.of(Role.ASSET)))
          // A bare "id" is more likely to number the orders.
          .filter(c -> !c.isTitled("id") || !c.numbersTheRows())
          .min(Comparator.comparing(c -> c.isTitled("id|name|item|component|system")))
          .ifPresent(column -> roles.assign(Role.ASSET, column));
    }
    if (!roles.has(Role.DATE)) {
      throw new InputException(
          table.header(),
          "a log of work orders needs the date of each. Name its column with --column date=HEADER."
              + " This table has: "
              + String.join(", ", table.headers())
              + ".");
    }
  }

  /**
   * The columns whose sum is an order's cost: the total, or its shares such as labour and parts.
   */
  static List<Column> costs(ColumnRoles roles) {
    if (roles.has(Role.COST)) {
      return List.of(roles.get(Role.COST));
    }
    List<Column> found =
        roles.withoutRole().stream()
            .filter(column -> column.hasWord(MONEY) && !column.hasWord(NOT_SPENT))
            .filter(column -> !column.filledCodes().isEmpty())
            .toList();
    List<Column> totals = found.stream().filter(column -> !column.hasWord(SHARES)).toList();
    return totals.isEmpty() ? found : roles.only(Role.COST, totals).stream().toList();
  }
}
