package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user may say about a table that cannot be told from the file. Empty means "find out".
 *
 * @param decimal {@code point} or {@code comma}
 * @param flags whether these are given as command-line flags, not as keys of a study
 */
public record TableOptions(String sheet, String encoding, String decimal, boolean flags) {
  /** The options of a table that is named on the command line with no flags. */
  public static final TableOptions NONE = new TableOptions("", "", "", true);

  public TableOptions {
    if (!List.of("", "point", "comma").contains(decimal)) {
      throw new InputException(
          Location.of("--decimal"),
          Spelling.unknown("decimal mark", decimal, List.of("point", "comma")));
    }
  }

  /** The flags that say the same. */
  public List<String> asFlags() {
    return Stream.of(
            List.of("--sheet", sheet),
            List.of("--encoding", encoding),
            List.of("--decimal", decimal))
        .filter(flag -> !flag.get(1).isEmpty())
        .flatMap(List::stream)
        .toList();
  }

  /** How the user sets one of them, for a message. */
  String spelled(String key, String value) {
    return flags ? "--" + key.replace('_', '-') + " " + value : key + ": " + value;
  }
}
