package dev.fettle;

import dev.fettle.command.CheckCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RulesCommand;
import dev.fettle.input.file.FileSource;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One function block of an FCL file, and the tools for it. Immutable and thread-safe.
 *
 * <pre>{@code
 * Result result = Rules.load(Path.of("environment.fcl"), null).evaluate("amplitude=3", "frequency=80");
 * }</pre>
 *
 * <p>An input is given as {@code name=value}, where the value is a number or one of its terms.
 */
public final class Rules {
  private final RulesCommand command;

  private Rules(RulesCommand command) {
    this.command = command;
  }

  /** Reads a rule file; {@code block} may be null if it has only one. */
  public static Rules load(Path file, @Nullable String block) {
    return BadInputException.guard(() -> new Rules(new RulesCommand(file, block)));
  }

  /**
   * Finds the errors and the doubtful places in rule files and in studies.
   *
   * @param overrides for the studies, as in {@link Fettle#load}
   */
  public static Result check(List<Path> files, String... overrides) {
    return result(() -> CheckCommand.run(FileSource.DISK, files, List.of(overrides)));
  }

  /** The outputs at one point. */
  public Result evaluate(String... inputs) {
    return result(() -> command.evaluate(List.of(inputs)));
  }

  /** The outputs at each row of a table whose header names the inputs. */
  public Result evaluate(Path inputs, TableFormat format) {
    return result(() -> command.evaluate(inputs, format.options()));
  }

  /** The memberships, the rules that fire and the outputs at one point. */
  public Result explain(String... inputs) {
    return result(() -> command.explain(List.of(inputs)));
  }

  /** The terms, the rules, and each output over two inputs, with the others held. */
  public Result plot(List<String> over, String... held) {
    return result(() -> command.plot(over, List.of(held)));
  }

  /**
   * The rules as a decision table, also written to the new file {@code csv} unless that is null.
   */
  public Result toTable(@Nullable Path csv) {
    return result(() -> command.toTable(csv));
  }

  /**
   * Replaces the rules by a decision table's: in a new file or, if that is null, in the file
   * itself.
   */
  public Result fromTable(Path table, TableFormat format, @Nullable Path newFile) {
    return result(() -> command.fromTable(table, format.options(), newFile));
  }

  private static Result result(Supplier<FinishedRun> work) {
    return BadInputException.guard(() -> new Result(work.get()));
  }
}
