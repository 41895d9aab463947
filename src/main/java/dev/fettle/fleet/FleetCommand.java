package dev.fettle.fleet;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyOptions;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.report.view.fleet.FleetView;
import dev.fettle.result.study.Fleet;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a policy for each asset of a table, and sums the figures of the fleet. */
@Command(
    name = FleetCommand.NAME,
    description = "Find a policy for each asset of a table, and sum the fleet.",
    footer =
        "%nExample: fettle fleet policies/cooling-fan.yaml policies/data/cooling-fan-fleet.csv")
public final class FleetCommand implements FettleCommand<Fleet> {
  public static final String NAME = "fleet";
  public static final CommandType<Fleet> TYPE =
      CommandType.of(
              NAME, FleetCommand::new, (outcome, result) -> new FleetView(outcome.terms(), result))
          .withOutput(CommandType.Output.OWN_FOLDER);

  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private TableFlags table = new TableFlags();

  @Parameters(
      index = "1",
      paramLabel = "ASSETS",
      description = "A table with an asset column, and a column for each study path that differs.")
  private Path assets = Path.of("");

  @Option(
      names = "--budget",
      paramLabel = "COST",
      description =
          "Pick the policies with the least downtime within this maintenance cost, which is per"
              + " year in a long run.")
  private @Nullable String budget;

  @Option(names = "--resume", description = "Do the rest of a run that was stopped.")
  private boolean resume;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 80,
      description = "A new or empty folder for the result. Default: results/STUDY/fleet-N.")
  private @Nullable Path out;

  /** Where the searches run, or null for this machine's cores. */
  private final @Nullable FleetExecutor executor;

  public FleetCommand() {
    this(null);
  }

  public FleetCommand(@Nullable FleetExecutor executor) {
    this.executor = executor;
  }

  @Override
  public CommandType<Fleet> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<Fleet> run(CommandContext context) {
    double most = budget == null ? Double.NaN : Units.number(budget);
    if (budget != null && !(most >= 0)) {
      throw new InputException(
          Location.of("--budget"),
          Spelling.quote(budget) + " is not a cost of 0 or more. Write it as 250000.");
    }
    RunOptions options = study.options(List.of());
    FleetRun run =
        new FleetRun(
            FleetRequest.of(study.path(), options, search.strategy(), search.budget()),
            assets,
            table.options());
    return run.run(
        executor == null ? FleetExecutor.local(options.threads()) : executor,
        most,
        resume,
        CommandType.RESULTS,
        out,
        new Monitor() {
          @Override
          public void progress(String stage, long done, long total) {
            context.monitor().progress(stage, done, total);
            if (stage.equals(FleetRun.SEARCHING)) {
              noteKept(context, done, total, run.journal(CommandType.RESULTS, out));
            }
          }
        },
        context::finishBeforeExit);
  }

  /** Assets are stored as they come, so Ctrl-C needs to wait only for the final writing. */
  private static void noteKept(CommandContext context, long done, long total, Path journal) {
    context.setInterruptionMessage(
        "The finished assets, "
            + Numbers.readable((double) done)
            + " of "
            + Numbers.readable((double) total)
            + ", are kept in "
            + journal
            + ". Run the same command with --resume to do the rest.");
  }
}
