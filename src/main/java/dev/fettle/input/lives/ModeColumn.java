package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.EventCodes;
import dev.fettle.input.roles.NameColumn;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the columns that give the part and the failure mode of each life in a table of lives. */
final class ModeColumn {
  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final LifeOptions options;
  private final boolean declared;

  /** Takes roles that so far are only the user's, and sets aside the columns of parts and modes. */
  ModeColumn(Table table, TableUse use, ColumnRoles roles, LifeOptions options) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    this.options = options;
    declared = roles.has(Role.MODE);
    if (!options.part().isEmpty() && !roles.has(Role.PART)) {
      roles.withoutRole().stream()
          .filter(column -> column.isTitled("part|component"))
          .findFirst()
          .ifPresent(column -> roles.assign(Role.PART, column));
      roles.requirePart(options.part());
    }
    if (!options.by().isEmpty()) {
      Column by = roles.lookUp(options.by());
      if (!roles.is(Role.PART, by) && !roles.is(Role.MODE, by)) {
        roles.requireFree(Role.MODE, by);
        roles.assign(Role.MODE, by);
      }
    }
  }

  /**
   * The events that mean a failure. If no other column says how the lives ended, the column of
   * modes does: a life without a mode had not failed.
   */
  List<String> failureCodes() {
    if (!roles.has(Role.MODE)
        || Stream.of(Role.CENSORED, Role.FAILED, Role.UPPER, Role.FAILURE_DATE).anyMatch(roles::has)
        || (roles.has(Role.EVENT) && !roles.is(Role.EVENT, roles.get(Role.MODE)))) {
      return options.failureCodes();
    }
    Column modes = roles.get(Role.MODE);
    List<String> codes = IntStream.range(0, table.rows()).mapToObj(modes::code).distinct().toList();
    List<String> failures = codes.stream().filter(code -> !meansNoFailure(code)).toList();
    if (options.failureCodes().isEmpty()
        && failures.size() == codes.size()
        && !roles.has(Role.EVENT)) {
      return List.of();
    }
    roles.assign(Role.EVENT, modes);
    return options.failureCodes().isEmpty() ? failures : options.failureCodes();
  }

  private static boolean meansNoFailure(String code) {
    return List.of("", "0", "none").contains(code) || EventCodes.isSurvivorWord(code);
  }

  /** Notes the columns as used, before the others are checked. */
  void claim() {
    Stream.of(Role.PART, Role.MODE)
        .forEach(
            role -> roles.find(role).ifPresent(column -> use.column(column.index(), role.key())));
  }

  /** The lives with their parts and modes, and only those of the part that is wanted. */
  List<LifeGroups.Entry> entries(List<Life> lives, boolean cumulative) {
    NameColumn parts = new NameColumn(table, use, roles, Role.PART);
    NameColumn modes = new NameColumn(table, use, roles, Role.MODE);
    List<LifeGroups.Entry> entries = new ArrayList<>();
    for (Life life : lives) {
      if (roles.has(Role.PART) && parts.of(life.row()).isEmpty()) {
        throw table.error(
            life.row(),
            roles.get(Role.PART).index(),
            "names no part. Fill it in, or remove the row.");
      }
      entries.add(
          new LifeGroups.Entry(life, parts.of(life.row()), modes.of(life.row()), cumulative));
    }
    if (roles.has(Role.MODE) && !declared) {
      requireModes(entries);
    }
    if (options.part().isEmpty()) {
      return entries;
    }
    String wanted =
        NameColumn.find(
            "--part",
            "part",
            options.part(),
            entries.stream().map(LifeGroups.Entry::part).distinct().toList());
    return entries.stream().filter(entry -> entry.part().equals(wanted)).toList();
  }

  /** A unit that has not failed has no mode. If the survivors have one, it may be their make. */
  private void requireModes(List<LifeGroups.Entry> entries) {
    Map<Boolean, Set<String>> byEnding =
        entries.stream()
            .filter(entry -> !entry.mode().isEmpty())
            .collect(
                Collectors.partitioningBy(
                    entry -> entry.life().failed(),
                    Collectors.mapping(LifeGroups.Entry::mode, Collectors.toSet())));
    Column column = roles.get(Role.MODE);
    if (!column.isTitled(".*(mode|cause|mechanism).?")
        && !Collections.disjoint(
            byEnding.getOrDefault(true, Set.of()), byEnding.getOrDefault(false, Set.of()))) {
      throw new InputException(
          table.header(),
          "units that had not failed have a value in column "
              + column.quoted()
              + " too, so it may name kinds of unit and not failure modes. To fit each kind to its"
              + " own rows, add "
              + column.flag(Role.PART)
              + ". If any unit can fail in any of these ways, add "
              + column.flag(Role.MODE)
              + ".");
    }
  }
}
