package dev.fettle.command.study;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandType;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.view.study.TraceView;
import dev.fettle.result.study.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Follows one history step by step. */
@Command(
    name = TraceCommand.NAME,
    description = "Follow one history step by step.",
    footer = "%nExample: fettle trace policies/feed-pump-seals.yaml --history 1")
public final class TraceCommand extends StudyCommand<Trace> {
  public static final String NAME = "trace";
  public static final CommandType<Trace> TYPE =
      CommandType.of(
          NAME, TraceCommand::new, (outcome, result) -> new TraceView(outcome.terms(), result));

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "Which of the simulated histories, from 1. Default: a life without failures.")
  private @Nullable Integer history;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to follow. Default: the first.")
  private @Nullable String wanted;

  public TraceCommand() {}

  /**
   * Follows the history with this number, counted from 1, or the life without failures if the
   * number is null.
   */
  public TraceCommand(@Nullable String policy, @Nullable Integer history) {
    wanted = policy;
    this.history = history;
  }

  @Override
  public CommandType<Trace> type() {
    return TYPE;
  }

  @Override
  protected FinishedRun<Trace> compute(StudyRun run) {
    Candidate policy = Candidate.of(run.policy(wanted));
    if (history == null) {
      run.warnOfOneDraw();
    } else if (history < 1) {
      throw new InputException(Location.of("--history"), "histories are numbered from 1.");
    } else {
      run.recorder().addArguments("--history", history);
    }
    Trace trace =
        run.simulator()
            .trace(
                run.study(), policy, run.evaluator().seed(), history == null ? null : history - 1);
    run.recorder().addArguments("--seed", run.evaluator().seed());
    return run.finish(TYPE, trace, policy, 1, 1, true);
  }
}
