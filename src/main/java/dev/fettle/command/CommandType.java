package dev.fettle.command;

import dev.fettle.report.view.View;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that the rest of Fettle needs to know about a command. Each command's class declares one.
 *
 * <pre>{@code
 * CommandType.of(NAME, EvaluateCommand::new, (outcome, result) -> new EvaluationView(outcome.terms(), result))
 *     .comparedBy(stored -> ComparedPolicies.of(stored.list("policies")))
 *     .startedInWorkbenchBy(form -> new EvaluateCommand());
 * }</pre>
 *
 * @param <R> the type of the command's result
 * @param name what the user types. A command in a group has two words, as in "rules plot".
 * @param factory makes the command with its flags at their defaults, for the command line to fill
 *     in
 * @param view makes the view that shows a result in the terminal, the report and the CSV tables
 * @param partialResult null if an interrupted run keeps nothing
 * @param comparison null if {@code compare} does not take the command's results
 * @param workbench null if the workbench cannot start the command
 */
public record CommandType<R extends CommandResult>(
    String name,
    Supplier<FettleCommand<R>> factory,
    BiFunction<Outcome, R, View> view,
    Output output,
    @Nullable PartialResult partialResult,
    @Nullable ComparisonReader comparison,
    @Nullable Function<Form, StudyCommand<R>> workbench) {
  /** The folder under which results are numbered, unless the user names another place. */
  public static final Path RESULTS = Path.of("results");

  /** Where the command line puts a result. */
  public enum Output {
    /** The result is printed, and no folder is written. */
    TERMINAL,
    /** The result is printed, and written to a folder with its report. */
    FOLDER,
    /** The command writes the folder itself, because the result may not fit in memory. */
    OWN_FOLDER
  }

  /**
   * The words with which the user is told of an interrupted run's result.
   *
   * @param kept the start of a sentence, such as "The finished points are"
   * @param remedy another way to get the rest, as the end of a sentence, or an empty text
   */
  public record PartialResult(String kept, String remedy) {}

  /** Picks the policies that {@code compare} shows from one of the command's stored results. */
  public interface ComparisonReader {
    /** Throws an {@link IOException} if the result is damaged. */
    ComparedPolicies read(StoredPolicies stored) throws IOException;
  }

  /** The values that the workbench's page sends to start a command. */
  public interface Form {
    /** Returns a field's text, or null if the field is missing or empty. */
    @Nullable String optional(String key);

    List<String> texts(String key);
  }

  /** A command that writes a result folder, and that only the command line offers. */
  public static <R extends CommandResult> CommandType<R> of(
      String name, Supplier<FettleCommand<R>> factory, BiFunction<Outcome, R, View> view) {
    return new CommandType<>(name, factory, view, Output.FOLDER, null, null, null);
  }

  public CommandType<R> withOutput(Output place) {
    return new CommandType<>(name, factory, view, place, partialResult, comparison, workbench);
  }

  public CommandType<R> withPartialResult(String kept, String remedy) {
    return new CommandType<>(
        name, factory, view, output, new PartialResult(kept, remedy), comparison, workbench);
  }

  public CommandType<R> comparedBy(ComparisonReader reader) {
    return new CommandType<>(name, factory, view, output, partialResult, reader, workbench);
  }

  public CommandType<R> startedInWorkbenchBy(Function<Form, StudyCommand<R>> starter) {
    return new CommandType<>(name, factory, view, output, partialResult, comparison, starter);
  }
}
