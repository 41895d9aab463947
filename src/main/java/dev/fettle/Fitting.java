package dev.fettle;

import dev.fettle.command.CommandContext;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.command.records.FitCommand;
import dev.fettle.input.file.FileSource;
import java.nio.file.Path;

/**
 * Fits life laws to a table of failure records by maximum likelihood. This class is immutable.
 *
 * <pre>{@code
 * Result result = Fitting.of(Path.of("failures.csv")).unit("day").run();
 * }</pre>
 */
public final class Fitting {
  private final Path records;
  private final TableFormat format;
  private final String model;
  private final String unit;
  private final double location;
  private final String modePath;

  private Fitting(
      Path records,
      TableFormat format,
      String model,
      String unit,
      double location,
      String modePath) {
    this.records = records;
    this.format = format;
    this.model = model;
    this.unit = unit;
    this.location = location;
    this.modePath = modePath;
  }

  /**
   * Prepares to fit every life law to a table whose format Fettle detects.
   *
   * @param records a CSV, TSV or xlsx file of failure records
   * @return a fitting that is ready to {@link #run}
   */
  public static Fitting of(Path records) {
    return new Fitting(records, TableFormat.DETECT, "", "", 0, "");
  }

  /**
   * Prepares to fit every life law to a table of a given format.
   *
   * @param records a CSV, TSV or xlsx file of failure records
   * @param format how to read the file
   * @return a fitting that is ready to {@link #run}
   * @throws BadInputException if the encoding or the decimal mark is unknown
   */
  public static Fitting of(Path records, TableFormat format) {
    format.check();
    return new Fitting(records, format, "", "", 0, "");
  }

  /**
   * Fits only one life law.
   *
   * @param name exponential, weibull, lognormal, gamma or chalabi
   * @return a copy of this fitting with that setting
   */
  public Fitting model(String name) {
    return new Fitting(records, format, name, unit, location, modePath);
  }

  /**
   * Gives the unit of time of the records.
   *
   * @param name a unit such as {@code h}, {@code day} or {@code year}
   * @return a copy of this fitting with that setting
   */
  public Fitting unit(String name) {
    return new Fitting(records, format, model, name, location, modePath);
  }

  /**
   * Gives a known failure-free time. Only the Weibull and Chalabi laws have one.
   *
   * @param time the failure-free time, in the unit of the records
   * @return a copy of this fitting with that setting
   */
  public Fitting location(double time) {
    return new Fitting(records, format, model, unit, time, modePath);
  }

  /**
   * Names the failure mode for which the result writes {@code uncertain} lines to paste into a
   * study.
   *
   * @param modePath a study path, such as {@code components.pump.failure_modes.wear}
   * @return a copy of this fitting with that setting
   */
  public Fitting uncertain(String modePath) {
    return new Fitting(records, format, model, unit, location, modePath);
  }

  /**
   * Reads the records and fits the laws.
   *
   * @return the fitted laws with their confidence intervals
   * @throws BadInputException if the file cannot be read, or the records or a setting have a
   *     mistake
   */
  public Result run() {
    FitCommand command =
        new FitCommand(
            records,
            model,
            unit,
            location,
            modePath,
            TableFlags.of(format.sheet(), format.encoding(), format.decimal()));
    return BadInputException.guard(
        () -> new Result(command.run(CommandContext.reading(FileSource.DISK))));
  }
}
