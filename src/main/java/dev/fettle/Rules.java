package dev.fettle;

import dev.fettle.command.FinishedRun;
import dev.fettle.command.rules.CheckCommand;
import dev.fettle.command.rules.ConvertCommand;
import dev.fettle.command.rules.EvalCommand;
import dev.fettle.command.rules.ExplainCommand;
import dev.fettle.command.rules.PlotCommand;
import dev.fettle.command.rules.RuleBlock;
import dev.fettle.command.rules.TableCommand;
import dev.fettle.input.file.FileSource;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One function block of a rule file, and the tools for it. This class is immutable and thread-safe.
 *
 * <pre>{@code
 * Result result = Rules.load(Path.of("environment.fcl"), null).evaluate("amplitude=3", "frequency=80");
 * }</pre>
 *
 * <p>An input is given as {@code name=value}, where the value is a number or one of its terms.
 */
public final class Rules {
  private final RuleBlock block;

  private Rules(RuleBlock block) {
    this.block = block;
  }

  /**
   * Reads one function block of a rule file.
   *
   * @param file the path of an FCL file, or of MATLAB's {@code .fis} or fuzzylite's {@code .fll}
   * @param block the name of the block, or null if the file has only one
   * @return the loaded rules
   * @throws BadInputException if the file cannot be read, has an error, or has no such block
   */
  public static Rules load(Path file, @Nullable String block) {
    return BadInputException.guard(() -> new Rules(new RuleBlock(FileSource.DISK, file, block)));
  }

  /**
   * Finds the errors and the doubtful places in rule files and in studies.
   *
   * @param files the rule files and studies
   * @param overrides changes to the studies, as for {@link Fettle#load}
   * @return the findings. {@link Result#succeeded} is false if any is an error.
   * @throws BadInputException if a file cannot be read, or overrides are given without a study
   */
  public static Result check(List<Path> files, String... overrides) {
    return result(() -> CheckCommand.run(FileSource.DISK, files, List.of(overrides)));
  }

  /**
   * Works out the outputs at one point.
   *
   * @param inputs the value of each input, written {@code name=value}
   * @return the value of each output, and the degree of each of its terms
   * @throws BadInputException if an input is unknown, missing or has a bad value
   */
  public Result evaluate(String... inputs) {
    return result(() -> EvalCommand.evaluate(block, List.of(inputs)));
  }

  /**
   * Works out the outputs at each row of a table.
   *
   * @param inputs a table whose header names the inputs
   * @param format how to read the table
   * @return the outputs for each row
   * @throws BadInputException if the table cannot be read, lacks an input or has a bad value
   */
  public Result evaluate(Path inputs, TableFormat format) {
    return result(() -> EvalCommand.evaluate(block, inputs, format.options()));
  }

  /**
   * Explains how the outputs come about at one point.
   *
   * @param inputs the value of each input, written {@code name=value}
   * @return the memberships, the rules that fire and the outputs
   * @throws BadInputException if an input is unknown, missing or has a bad value
   */
  public Result explain(String... inputs) {
    return result(() -> ExplainCommand.explain(block, List.of(inputs)));
  }

  /**
   * Draws the terms, the rule table, and each output over two inputs.
   *
   * @param over up to two inputs for the axes. Fettle chooses any that are not named.
   * @param held fixed values for other inputs, written {@code name=value}
   * @return the drawing, which {@link Result#write} turns into a page
   * @throws BadInputException if an input is unknown, is both drawn and held, or more than two are
   *     to be drawn
   */
  public Result plot(List<String> over, String... held) {
    return result(() -> PlotCommand.plot(block, over, List.of(held)));
  }

  /**
   * Turns the rules into a decision table.
   *
   * @param csv a new file for the table, or null to write no file
   * @return the table
   * @throws BadInputException if the file exists already, or cannot be written
   */
  public Result toTable(@Nullable Path csv) {
    return result(() -> TableCommand.toTable(block, csv));
  }

  /**
   * Replaces the rules by those of a decision table. The terms and comments stay as they are.
   *
   * @param table the decision table
   * @param format how to read the table
   * @param newFile a new file for the rules, or null to change the loaded file itself
   * @return the new rules as a table, and how many have changed
   * @throws BadInputException if the table has a mistake, or the rules cannot be written. They are
   *     written as FCL, so a {@code .fis} or {@code .fll} file is never changed.
   */
  public Result fromTable(Path table, TableFormat format, @Nullable Path newFile) {
    return result(() -> TableCommand.fromTable(block, table, format.options(), newFile));
  }

  /**
   * Turns the rules of a {@code .fis} or {@code .fll} file into FCL.
   *
   * @param fcl a new file for the FCL, or null to write no file
   * @return the FCL
   * @throws BadInputException if the rules are FCL already, or if the new file exists, is named as
   *     one of another format, or cannot be written
   */
  public Result convert(@Nullable Path fcl) {
    return result(() -> ConvertCommand.convert(block, fcl));
  }

  private static Result result(Supplier<FinishedRun<?>> work) {
    return BadInputException.guard(() -> new Result(work.get()));
  }
}
