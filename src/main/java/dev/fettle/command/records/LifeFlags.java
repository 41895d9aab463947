package dev.fettle.command.records;

import dev.fettle.input.lives.LifeOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say what failure records mean, where the file itself does not show that. */
public final class LifeFlags {
  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "The records' unit of time, such as h, day or year.")
  private String unit = "";

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADER",
      description =
          "What a column is for, as in time=Hours. Roles: time, event, censored, lower, upper,"
              + " entry, count, inspected, failed, passed, asset, install_date, failure_date,"
              + " end_date, entry_date and ignore. Repeat it for each column.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--failure-code",
      paramLabel = "CODE",
      description =
          "An event that means a failure. Repeat it for each. All other rows had not failed.")
  private List<String> failureCodes = new ArrayList<>();

  @Option(
      names = "--ages",
      paramLabel = "KIND",
      description = "cumulative or separate, for an asset that has several rows.")
  private String ages = "";

  @Option(
      names = "--until",
      paramLabel = "DATE",
      description = "The end of watching, for records with dates, such as 2025-01-31.")
  private String until = "";

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day_first, month_first or year_first, where the dates do not show which.")
  private String dateOrder = "";

  /** The flags of a command that is not started from the command line. */
  public static LifeFlags of(LifeOptions options) {
    LifeFlags flags = new LifeFlags();
    flags.columns = options.columns();
    flags.failureCodes = options.failureCodes();
    flags.unit = options.unit();
    flags.ages = options.ages();
    flags.until = options.until();
    flags.dateOrder = options.dateOrder();
    return flags;
  }

  public LifeOptions options() {
    return new LifeOptions(columns, failureCodes, unit, ages, until, dateOrder);
  }
}
