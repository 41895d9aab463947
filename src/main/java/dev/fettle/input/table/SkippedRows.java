package dev.fettle.input.table;

import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the rows of a table that are left out, by the reason, and keeps their first lines. */
final class SkippedRows {
  private static final int LINES_KEPT = 5;
  private static final int REMARKS_KEPT = 100;
  private static final int LONGEST_REMARK = 300;

  private final Map<String, TableReading.Skipped> byReason = new LinkedHashMap<>();

  private final List<String> remarks = new ArrayList<>();

  /** Keeps the text of a title, a comment or a note, which may explain the values. */
  void remember(List<String> cells) {
    String text = remarks.size() < REMARKS_KEPT ? String.join(", ", cells) : "";
    if (!text.isEmpty() && text.length() <= LONGEST_REMARK) {
      remarks.add(text);
    }
  }

  List<String> remarks() {
    return List.copyOf(remarks);
  }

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
