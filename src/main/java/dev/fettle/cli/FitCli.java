package dev.fettle.cli;

import dev.fettle.Fitting;
import dev.fettle.Progress;
import dev.fettle.Result;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description = "Fit life laws to failure records.",
    footer = {
      "%nColumns: time and event (1 or F failed, 0 or S suspended), or lower and upper; optionally"
          + " entry and count.",
      "Example: fettle fit policies/data/submersible-motor-failures.csv --unit day"
    })
final class FitCli extends ReportCommand {
  @Parameters(index = "0", paramLabel = "DATA", description = "The records: CSV, TSV or xlsx.")
  private Path records = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "exponential, weibull, lognormal, gamma or chalabi. Default: all.")
  private String model = "";

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "The records' unit of time, such as h, day or year.")
  private String unit = "";

  @Option(
      names = "--location",
      paramLabel = "T",
      description = "A known failure-free time, in the records' unit.")
  private double location;

  @Option(
      names = "--uncertain",
      paramLabel = "PATH",
      description =
          "The failure mode to write the uncertain lines for, as in"
              + " components.pump.failure_modes.wear.")
  private String modePath = "";

  @Mixin private TableFlags table = new TableFlags();

  @Override
  Result compute(Progress progress) {
    return Fitting.of(records, table.format())
        .model(model)
        .unit(unit)
        .location(location)
        .uncertain(modePath)
        .run();
  }
}
