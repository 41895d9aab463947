package dev.fettle.input.table;

import dev.fettle.result.TableReading;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the rows of a table that are left out, by the reason, and keeps their first lines. */
final class SkippedRows {
  private static final int LINES_KEPT = 5;

  private final Map<String, TableReading.Skipped> byReason = new LinkedHashMap<>();

  void add(int line, String reason) {
    byReason.merge(
        reason,
        new TableReading.Skipped(reason, 1, List.of(line)),
        (earlier, next) ->
            new TableReading.Skipped(
                reason,
                earlier.count() + 1,
                earlier.count() >= LINES_KEPT
                    ? earlier.lines()
                    : Stream.concat(earlier.lines().stream(), Stream.of(line)).toList()));
  }

  SkippedRows copy() {
    SkippedRows copy = new SkippedRows();
    copy.byReason.putAll(byReason);
    return copy;
  }

  List<TableReading.Skipped> list() {
    return List.copyOf(byReason.values());
  }
}
