package dev.fettle.input.lives;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.command.records.LifeFlags;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableOptions;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Reads failure records from a text, and writes their lives in a form that is easy to compare. */
final class LifeTables {
  private LifeTables() {}

  /** A table whose rows are parted by " / " or by line breaks. */
  static InputFile file(String rows) {
    return new InputFile(Path.of("r.csv"), Studies.bytes(rows.replace(" / ", "\n") + "\n"));
  }

  /** The flags are written as on the command line, and may be null. */
  static LifeDataReader.Records read(String rows, String flags) {
    String[] words =
        flags == null || flags.isEmpty()
            ? new String[0]
            : flags.replaceAll("(--[a-z-]+) ", "$1=").split(" (?=--)");
    LifeOptions options = CommandLine.populateCommand(new LifeFlags(), words).options();
    return LifeDataReader.read(file(rows), TableOptions.NONE, options);
  }

  /**
   * The lives in order of age. 5 is a failure, 5+ a survivor and 5..9 an interval. 2>5 entered at
   * 2, and 5x3 stands for three units.
   */
  static String lives(LifeDataReader.Records records) {
    return records.data().merged().rows().stream()
        .map(LifeTables::written)
        .collect(Collectors.joining(" "));
  }

  private static String written(Observation life) {
    return (life.entry() > 0 ? Numbers.exact(life.entry()) + ">" : "")
        + Numbers.exact(life.lower())
        + (life.upper() == Units.NEVER
            ? "+"
            : life.upper() > life.lower() ? ".." + Numbers.exact(life.upper()) : "")
        + (life.count() > 1 ? "x" + life.count() : "");
  }
}
