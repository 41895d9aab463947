package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the roles in a table of lives: from the headers, and then from the cells. */
final class LifeColumns {
  private static final String START = "(time|age)?(start|from|begin|time1|t1)(time|age)?";
  private static final String END = "(time|age)?(end|to|time2|t2)(time|age)?";

  private final Table table;
  private final ColumnRoles roles;
  private final Map<Role, Column> byRole;
  private final List<Column> free;

  LifeColumns(Table table, ColumnRoles roles, Map<Role, Column> byRole) {
    this.table = table;
    this.roles = roles;
    this.byRole = byRole;
    free = roles.withoutRole();
  }

  void assign() {
    startAndEnd();
    twoLists();
    byHeaders();
    if (!roles.has(Role.EVENT) && !roles.has(Role.CENSORED)) {
      roles.take(EventCodes::explainsItself).ifPresent(column -> byRole.put(Role.EVENT, column));
    }
    if (!roles.hasAges() && !roles.has(Role.INSTALL_DATE)) {
      likelyTime().ifPresent(column -> byRole.put(Role.TIME, column));
    }
  }

  /**
   * A start and an end may bound a failure, as in Minitab. They may also be the ages at which
   * watching began and ended, as in R, or two readings of an hour meter.
   */
  private void startAndEnd() {
    Optional<Column> start = numbersTitled(START);
    Optional<Column> end = numbersTitled(END).or(() -> numbersTitled("t?stop(time|age)?"));
    if (start.isEmpty()
        || end.isEmpty()
        || roles.hasAges()
        || roles.has(Role.ENTRY)
        || roles.has(Role.LOWER)) {
      return;
    }
    boolean open = start.get().hasBlanks() || end.get().hasBlanks();
    boolean events = roles.has(Role.EVENT) || isHeaded(Role.EVENT) || isHeaded(Role.CENSORED);
    boolean bounds = open || (!events && (roles.has(Role.COUNT) || isHeaded(Role.COUNT)));
    if (!bounds && !(events && end.get().isTitled("t?stop.*"))) {
      throw new InputException(
          table.header(),
          "columns "
              + start.get().quoted()
              + " and "
              + end.get().quoted()
              + " can be read in two ways. If each unit failed at some age between them, add "
              + start.get().flag(Role.LOWER)
              + " "
              + end.get().flag(Role.UPPER)
              + ". If they are its ages when watching began and ended, add "
              + start.get().flag(Role.ENTRY)
              + " "
              + end.get().flag(Role.TIME)
              + ". If they are readings of a meter, add a column \"time\" with their difference.");
    }
    roles.assign(bounds ? Role.LOWER : Role.ENTRY, start.get());
    roles.assign(bounds ? Role.UPPER : Role.TIME, end.get());
  }

  /** Finds "Failure times" beside "Suspension times", where no cell is a code or a count. */
  private void twoLists() {
    Optional<Column> failures = numbersTitled(ColumnRoles.FAILURE_TIMES);
    Optional<Column> survivors =
        numbersTitled("(right)?(susp|cens|surviv)[a-z]*(times?|ages?|hours)|rightcensored")
            .filter(
                column ->
                    column.holdsNumbers()
                        && !column.filledCodes().stream().allMatch(EventCodes::isKnown));
    if (byRole.isEmpty()
        && free.size() == 2
        && failures.isPresent()
        && survivors.isPresent()
        // If every row has both, they may be one unit's failure and the end of its watching.
        && (survivors.get().isTitled("rightcensored")
            || failures.get().hasBlanks()
            || survivors.get().hasBlanks())) {
      roles.assign(Role.FAILED, failures.get());
      roles.assign(Role.CENSORED, survivors.get());
    }
  }

  private Optional<Column> numbersTitled(String pattern) {
    return free.stream()
        .filter(column -> column.isTitled(pattern) && !column.holdsDates())
        .findFirst();
  }

  private boolean isHeaded(Role role) {
    return free.stream()
        .anyMatch(column -> ColumnRoles.usualRole(column).equals(Optional.of(role)));
  }

  private void byHeaders() {
    Map<Role, List<Column>> candidates = new EnumMap<>(Role.class);
    for (Column column : table.hasHeader() ? free : List.<Column>of()) {
      ColumnRoles.usualRole(column)
          .filter(role -> !roles.has(role))
          .ifPresent(
              role -> candidates.computeIfAbsent(role, unused -> new ArrayList<>()).add(column));
    }
    candidates.forEach((role, columns) -> roles.assign(role, choose(role, columns)));
    if (roles.has(Role.FAILED) && !roles.isNamed(roles.get(Role.FAILED))) {
      Column failed = roles.get(Role.FAILED);
      if (free.isEmpty() && byRole.size() == 1) {
        byRole.clear();
        byRole.put(Role.TIME, failed);
      } else if (roles.has(Role.EVENT) && !roles.has(Role.COUNT) && failed.isTitled(".+events")) {
        byRole.remove(Role.FAILED);
        byRole.put(Role.COUNT, failed);
      }
    }
  }

  private Column choose(Role role, List<Column> columns) {
    if (role == Role.ASSET) {
      // A bare "id" may number the rows, while another column names the assets.
      return columns.stream()
          .filter(column -> !column.isTitled("id|name|item|component|system"))
          .findFirst()
          .orElse(columns.get(0));
    }
    List<Column> suited =
        columns.stream()
            .filter(
                column ->
                    role != Role.EVENT
                        || column.filledCodes().stream().anyMatch(EventCodes::isKnown))
            .filter(column -> role != Role.TIME || !column.holdsClocks())
            .toList();
    return roles.only(role, suited).orElse(columns.get(0));
  }

  /** Finds the times under an unusual header: it has a word of time, or stands alone. */
  private Optional<Column> likelyTime() {
    List<Column> numbers =
        free.stream()
            .filter(column -> !column.hasWord(ColumnRoles.OTHER_TIMES) && !column.holdsDates())
            .filter(column -> !column.header().isEmpty() && column.holdsNumbers())
            .filter(column -> !column.holdsCalendarYears())
            .toList();
    List<Column> likely =
        numbers.stream().filter(column -> column.hasWord(ColumnRoles.AGE_WORDS)).toList();
    if (likely.isEmpty()
        && table.headers().stream().filter(header -> !header.isEmpty()).count() == 1
        && Set.of(Role.ASSET).containsAll(byRole.keySet())) {
      likely = numbers.stream().filter(column -> !column.isDescriptive()).toList();
    }
    return likely.size() == 1 ? roles.take(likely.get(0)::equals) : Optional.empty();
  }
}
