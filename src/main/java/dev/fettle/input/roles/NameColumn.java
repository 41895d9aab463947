package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of names, in which letter case makes no difference. Each keeps its first spelling. */
public final class NameColumn {
  private final Table table;
  private final @Nullable Column column;
  private final Map<String, String> spellings = new HashMap<>();

  /** Takes the column of a role. If there is none, every name is empty. */
  public NameColumn(Table table, TableUse use, ColumnRoles roles, Role role) {
    this.table = table;
    column = roles.find(role).orElse(null);
    if (column != null) {
      use.column(column.index(), role.key());
    }
  }

  /** Finds the name that a flag gives, among those that the records have. */
  public static String find(String flag, String what, String wanted, List<String> names) {
    return names.stream()
        .filter(name -> Column.asCode(name).equals(Column.asCode(wanted.strip())))
        .findFirst()
        .orElseThrow(
            () -> new InputException(Location.of(flag), Spelling.unknown(what, wanted, names)));
  }

  /** A row's name; empty if it has none. */
  public String of(int row) {
    if (column == null || column.code(row).isEmpty()) {
      return "";
    }
    String cell = table.cell(row, column.index());
    return spellings.computeIfAbsent(column.code(row), unused -> cell);
  }
}
