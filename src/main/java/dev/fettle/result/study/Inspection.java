package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Locale;

/**
 * What {@code inspect} made of a table.
 *
 * @param lines those to paste into a study, or the commands that take the table
 */
public record Inspection(Kind kind, List<String> lines) implements CommandResult {
  /** What the table's rows stand for. */
  public enum Kind {
    RECORD,
    FAILURES,
    LIST;

    @JsonValue
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
