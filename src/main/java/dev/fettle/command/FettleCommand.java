package dev.fettle.command;

import dev.fettle.result.CommandResult;

/**
 * One use of a command: the values of its flags, and the work that it does with them.
 *
 * <p>The class declares its help and its flags with picocli's annotations, and the command line
 * fills them in. The Java API and the workbench pass the same values to a constructor.
 *
 * @param <R> the type of its result
 */
public interface FettleCommand<R extends CommandResult> {
  CommandType<R> type();

  /** Reads the files that the flags name, and does the work. */
  FinishedRun<R> run(CommandContext context);
}
