package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.input.orders.LogColumns;
import dev.fettle.input.orders.LogOptions;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.EventCodes;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Guesses from a table's headers and cells whether it holds failure records, and in which columns.
 */
public final class LifeTableSurvey {
  private LifeTableSurvey() {}

  /** Whether a table looks like a log of work orders. In a list of assets, no name comes twice. */
  public static boolean looksLikeLog(Table table) {
    return LogColumns.isLog(table, ColumnRoles.named(table, List.of()), LogOptions.NONE, List.of())
        && columns(table).stream()
            .filter(column -> ColumnRoles.usualRole(column).equals(Optional.of(Role.ASSET)))
            .anyMatch(
                column ->
                    table.filledCells(column.index()).distinct().count()
                        < table.filledCells(column.index()).count());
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
   * are those of {@code --column}, and columns without one are left out. Unlike {@link
   * LifeDataReader}, this never refuses a table.
   */
  public static Map<String, String> likelyRoles(Table table) {
    Map<Integer, Role> found = new TreeMap<>();
    try {
      ColumnRoles roles = ColumnRoles.named(table, List.of()).ofLives();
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

  static List<Column> columns(Table table) {
    return IntStream.range(0, table.headers().size()).mapToObj(i -> new Column(table, i)).toList();
  }

  /** The flags that may name the columns of ages or of dates. */
  static String likelyFlags(Table table, ColumnRoles roles) {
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
}
