package dev.fettle.input.roles;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of names, in which letter case makes no difference. Each keeps its first spelling. */
public final class NameColumn {
  /** Repeated spaces, and a full stop at the end. */
  private static final Pattern LOOSE = Pattern.compile("(?<= ) +|\\.$");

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
        .filter(name -> key(name).equals(key(wanted)))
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
    return spellings.computeIfAbsent(key(cell), unused -> cell);
  }

  private static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return Column.asCode(LOOSE.matcher(plain).replaceAll(""));
  }
}
