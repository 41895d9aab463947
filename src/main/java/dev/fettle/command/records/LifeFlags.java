package dev.fettle.command.records;

import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.orders.LogOptions;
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
              + " end_date, entry_date, part, mode and ignore. A log of work orders also has date,"
              + " work, cost, downtime and meter, and readings of wear have level. Repeat it for"
              + " each column.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--failure-code",
      paramLabel = "CODE",
      description =
          "An event or a kind of work that means a failure. Repeat it for each. All other rows had"
              + " not failed.")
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

  @Option(
      names = "--renewal-code",
      paramLabel = "CODE",
      description =
          "In a log of work orders, a kind of work that renews a part before it fails. Repeat it"
              + " for each.")
  private List<String> renewalCodes = new ArrayList<>();

  @Option(
      names = "--ignore-code",
      paramLabel = "CODE",
      description =
          "In a log, a kind of work that is neither a failure nor a renewal. Repeat it for each.")
  private List<String> ignoreCodes = new ArrayList<>();

  @Option(
      names = "--new-on",
      paramLabel = "DATE",
      description = "The day on which the assets were new, if a log goes back that far.")
  private String newOn = "";

  @Option(
      names = "--merge-within",
      paramLabel = "TIME",
      description =
          "In a log, take further orders for a part within this time, such as 3d, for the same"
              + " job.")
  private String mergeWithin = "";

  @Option(names = "--part", paramLabel = "NAME", description = "Take only the lives of this part.")
  private String part = "";

  /** The flags of a command that is not started from the command line. */
  public static LifeFlags of(LifeOptions options) {
    LifeFlags flags = new LifeFlags();
    flags.columns = options.columns();
    flags.failureCodes = options.failureCodes();
    flags.unit = options.unit();
    flags.ages = options.ages();
    flags.until = options.until();
    flags.dateOrder = options.dateOrder();
    flags.part = options.part();
    flags.renewalCodes = options.log().renewalCodes();
    flags.ignoreCodes = options.log().ignoreCodes();
    flags.newOn = options.log().newOn();
    flags.mergeWithin = options.log().mergeWithin();
    return flags;
  }

  public LifeOptions options() {
    return new LifeOptions(
        columns,
        failureCodes,
        unit,
        ages,
        until,
        dateOrder,
        part,
        "",
        new LogOptions(renewalCodes, ignoreCodes, newOn, mergeWithin));
  }
}
