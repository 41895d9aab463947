package dev.fettle.cli;

import dev.fettle.TableFormat;
import dev.fettle.input.table.TableOptions;
import picocli.CommandLine.Option;

/** What a command may be told about the table that it reads. */
final class TableFlags {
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

  TableFormat format() {
    return new TableFormat(sheet, encoding, decimal);
  }

  TableOptions options() {
    return new TableOptions(sheet, encoding, decimal, true);
  }
}
