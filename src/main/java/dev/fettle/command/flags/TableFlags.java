package dev.fettle.command.flags;

import dev.fettle.input.table.TableOptions;
import picocli.CommandLine.Option;

/** The flags that say how to read a table, where the file itself does not show that. */
public final class TableFlags {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 70,
      description = "The sheet of a workbook that has several.")
  private String sheet = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 71,
      description = "The table's code page, if it is not Unicode or windows-1252.")
  private String encoding = "";

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = 72,
      description = "point or comma, where the table does not show which.")
  private String decimal = "";

  /** The flags of a command that is not started from the command line. */
  public static TableFlags of(String sheet, String encoding, String decimal) {
    TableFlags flags = new TableFlags();
    flags.sheet = sheet;
    flags.encoding = encoding;
    flags.decimal = decimal;
    return flags;
  }

  public TableOptions options() {
    return new TableOptions(sheet, encoding, decimal, true);
  }
}
