package dev.fettle;

import dev.fettle.command.FitCommand;
import java.nio.file.Path;

/**
 * Fits life laws to a table of failure records: {@code Fitting.of(path).unit("day").run()}.
 * Immutable.
 */
public final class Fitting {
  private final FitCommand command;

  private Fitting(FitCommand command) {
    this.command = command;
  }

  public static Fitting of(Path records) {
    return of(records, TableFormat.DETECT);
  }

  public static Fitting of(Path records, TableFormat format) {
    return new Fitting(new FitCommand(records, "", "", 0, "", format.options()));
  }

  /** Only this law: exponential, weibull, lognormal, gamma or chalabi. */
  public Fitting model(String name) {
    return new Fitting(
        new FitCommand(
            command.file(),
            name,
            command.unit(),
            command.location(),
            command.modePath(),
            command.table()));
  }

  /** The records' unit of time, such as {@code day}. */
  public Fitting unit(String name) {
    return new Fitting(
        new FitCommand(
            command.file(),
            command.model(),
            name,
            command.location(),
            command.modePath(),
            command.table()));
  }

  /**
   * A known failure-free time, in the records' unit. Only the Weibull and Chalabi laws have one.
   */
  public Fitting location(double time) {
    return new Fitting(
        new FitCommand(
            command.file(),
            command.model(),
            command.unit(),
            time,
            command.modePath(),
            command.table()));
  }

  /** The path of the failure mode that the {@code uncertain} lines are for. */
  public Fitting uncertain(String modePath) {
    return new Fitting(
        new FitCommand(
            command.file(),
            command.model(),
            command.unit(),
            command.location(),
            modePath,
            command.table()));
  }

  public Result run() {
    return BadInputException.guard(() -> new Result(command.run()));
  }
}
