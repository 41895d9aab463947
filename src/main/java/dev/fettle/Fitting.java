package dev.fettle;

import dev.fettle.command.CommandContext;
import dev.fettle.command.calibration.CalibrateCommand;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.command.records.FitCommand;
import dev.fettle.command.records.FitSettings;
import dev.fettle.command.records.LifeFlags;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.lives.LifeOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Function;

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
  private final FitSettings settings;
  private final LifeOptions meaning;

  private Fitting(Path records, TableFormat format, FitSettings settings, LifeOptions meaning) {
    this.records = records;
    this.format = format;
    this.settings = settings;
    this.meaning = meaning;
  }

  /**
   * Prepares to fit every life law to a table whose format Fettle detects.
   *
   * @param records a CSV, TSV or xlsx file of failure records
   * @return a fitting that is ready to {@link #run}
   */
  public static Fitting of(Path records) {
    return new Fitting(records, TableFormat.DETECT, FitSettings.NONE, LifeOptions.NONE);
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
    return new Fitting(records, format, FitSettings.NONE, LifeOptions.NONE);
  }

  /**
   * Fits only one model.
   *
   * @param name exponential, weibull, lognormal, gamma, chalabi, normal or gompertz; or
   *     gamma_process, for readings of wear
   * @return a copy of this fitting with that setting
   */
  public Fitting model(String name) {
    return with(settings.withModel(name));
  }

  /**
   * Gives the unit of time of the records.
   *
   * @param name a unit such as {@code h}, {@code day} or {@code year}
   * @return a copy of this fitting with that setting
   */
  public Fitting unit(String name) {
    return with(meaning.withUnit(name));
  }

  /**
   * Says what a column is for. Call it once for each such column.
   *
   * @param role a role of {@code fit --column}, such as {@code time}, {@code event} or {@code
   *     ignore}
   * @param header the column's header
   * @return a copy of this fitting with that setting
   */
  public Fitting column(String role, String header) {
    return with(meaning.withColumn(role + "=" + header));
  }

  /**
   * Names an event that means a failure. Call it once for each. All other rows are then units that
   * had not failed.
   *
   * @param code a cell of the column of events
   * @return a copy of this fitting with that setting
   */
  public Fitting failureCode(String code) {
    return with(meaning.withFailureCode(code));
  }

  /**
   * Says how to read an asset that has several rows.
   *
   * @param kind {@code cumulative} if its ages all count from new, or {@code separate} if each row
   *     is a life of its own
   * @return a copy of this fitting with that setting
   */
  public Fitting ages(String kind) {
    return with(meaning.withAges(kind));
  }

  /**
   * Gives the end of watching, for records with dates.
   *
   * @param date the day at whose start the units without a failure were still working
   * @return a copy of this fitting with that setting
   */
  public Fitting until(LocalDate date) {
    return with(meaning.withUntil(date.toString()));
  }

  /**
   * Gives the order of the dates, where they do not show it.
   *
   * @param order {@code day_first}, {@code month_first} or {@code year_first}
   * @return a copy of this fitting with that setting
   */
  public Fitting dateOrder(String order) {
    return with(meaning.withDateOrder(order));
  }

  private Fitting with(LifeOptions changed) {
    return new Fitting(records, format, settings, changed);
  }

  private Fitting with(FitSettings changed) {
    return new Fitting(records, format, changed, meaning);
  }

  /**
   * Gives a known failure-free time. Only the Weibull and Chalabi laws have one.
   *
   * @param time the failure-free time, in the unit of the records
   * @return a copy of this fitting with that setting
   */
  public Fitting location(double time) {
    return with(settings.withLocation(time));
  }

  /**
   * Names the failure mode for which the result writes {@code uncertain} lines and its table of
   * scenarios.
   *
   * @param modePath a study path, such as {@code components.pump.failure_modes.wear}
   * @return a copy of this fitting with that setting
   */
  public Fitting uncertain(String modePath) {
    return with(settings.withModePath(modePath));
  }

  /**
   * Gives a known shape, so that only the scale is fitted. It is that of the Weibull law, unless
   * the model is gamma.
   *
   * @param shape from 0.05 to 50
   * @return a copy of this fitting with that setting
   */
  public Fitting shape(double shape) {
    return with(settings.withShape(shape));
  }

  /**
   * Fits each failure mode by itself, with the failures by the other modes as suspensions.
   *
   * @param column the header of the column of modes or, in a log of work orders, of parts
   * @return a copy of this fitting with that setting
   */
  public Fitting by(String column) {
    return with(meaning.withBy(column));
  }

  /**
   * Takes only the lives of one part.
   *
   * @param name a cell of the column of parts
   * @return a copy of this fitting with that setting
   */
  public Fitting part(String name) {
    return with(meaning.withPart(name));
  }

  /**
   * Names a kind of work, in a log of work orders, that renews a part before it fails. Call it once
   * for each.
   *
   * @param code a kind of work, or {@code HEADER=VALUE} for another column
   * @return a copy of this fitting with that setting
   */
  public Fitting renewalCode(String code) {
    return with(meaning.withLog(meaning.log().withRenewalCode(code)));
  }

  /**
   * Names a kind of work, in a log of work orders, that is neither a failure nor a renewal. Call it
   * once for each.
   *
   * @param code a kind of work, or {@code HEADER=VALUE} for another column
   * @return a copy of this fitting with that setting
   */
  public Fitting ignoreCode(String code) {
    return with(meaning.withLog(meaning.log().withIgnoreCode(code)));
  }

  /**
   * Says that a log of work orders goes back to when its assets were new.
   *
   * @param date the day on which they were new
   * @return a copy of this fitting with that setting
   */
  public Fitting newOn(LocalDate date) {
    return with(meaning.withLog(meaning.log().withNewOn(date.toString())));
  }

  /**
   * Takes further orders for a part for the same job, if they follow its first order closely.
   *
   * @param time a time with its unit, such as {@code 3 d}
   * @return a copy of this fitting with that setting
   */
  public Fitting mergeWithin(String time) {
    return with(meaning.withLog(meaning.log().withMergeWithin(time)));
  }

  /**
   * Gives the limit for readings of wear, from which their life follows.
   *
   * @param level the reading at which a unit fails
   * @return a copy of this fitting with that setting
   */
  public Fitting failsAt(double level) {
    return with(settings.withFailsAt(level));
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
            settings,
            meaning,
            TableFlags.of(format.sheet(), format.encoding(), format.decimal()));
    return BadInputException.guard(
        () -> new Result(command.run(CommandContext.reading(FileSource.DISK))));
  }

  /** A calibration on these records, read as they would be for a fit. */
  CalibrateCommand calibrating(Function<Path, CalibrateCommand.Request> request) {
    return new CalibrateCommand(
        request.apply(records),
        LifeFlags.of(meaning),
        TableFlags.of(format.sheet(), format.encoding(), format.decimal()));
  }
}
