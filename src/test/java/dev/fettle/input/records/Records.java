package dev.fettle.input.records;

import dev.fettle.base.Location;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.modes.RecordKeys;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.testing.Studies;
import java.nio.file.Path;

/** Reads a record from a text, in which a tilde ends a line. */
final class Records {
  private Records() {}

  static SeriesReader.Rows read(String text, String keys) {
    String all =
        keys.contains("column: ") && !keys.contains("_column") ? keys : "column: v, " + keys;
    Field field =
        Field.root(NodeParser.value("{" + all + "}", Location.of("study")), new ReadLog());
    return new SeriesReader.Pass()
        .read(
            new InputFile(Path.of("record.csv"), Studies.bytes(text.replace("~", "\n"))),
            RecordKeys.request(field));
  }
}
