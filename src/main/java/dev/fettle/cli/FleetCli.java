package dev.fettle.cli;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.fleet.FleetExecutor;
import dev.fettle.fleet.FleetRequest;
import dev.fettle.fleet.FleetRun;
import dev.fettle.report.Report;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fleet",
    description = "Find a policy for each asset of a table, and sum the fleet.",
    footer =
        "%nExample: fettle fleet policies/cooling-fan.yaml policies/data/cooling-fan-fleet.csv")
final class FleetCli implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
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
      description = "Pick the policies with the least downtime within this maintenance cost.")
  private @Nullable String budget;

  @Option(names = "--resume", description = "Do the rest of a run that was stopped.")
  private boolean resume;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 80,
      description = "A new or empty folder for the result. Default: results/STUDY/fleet-N.")
  private @Nullable Path out;

  @Option(names = "--json", order = 90, description = "Print the result as JSON, and nothing else.")
  private boolean json;

  /** Null for this machine's cores. */
  private final @Nullable FleetExecutor farm;

  FleetCli(@Nullable FleetExecutor farm) {
    this.farm = farm;
  }

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    double most = budget == null ? Double.NaN : Units.number(budget);
    if (budget != null && !(most >= 0)) {
      throw new InputException(
          Location.of("--budget"),
          Spelling.quote(budget) + " is not a cost of 0 or more. Write it as 250000.");
    }
    RunOptions options = study.options();
    FleetRun run =
        new FleetRun(
            FleetRequest.of(study.path(), options, search.strategy(), search.budget()),
            assets,
            table.options());
    FinishedRun finished;
    try (ProgressDisplay bar = new ProgressDisplay(line.getErr())) {
      finished =
          run.run(
              farm == null ? FleetExecutor.local(options.threads()) : farm,
              most,
              resume,
              ReportCommand.RESULTS,
              out,
              new Monitor() {
                @Override
                public void progress(String stage, long done, long total) {
                  bar.advanced(stage, done, total);
                  noteKept(done, total, run.journal(ReportCommand.RESULTS, out));
                }
              });
    }
    ConsoleCommand.warn(line.getErr(), finished.outcome().warnings());
    Path folder = Path.of(Objects.requireNonNull(finished.outcome().run().folder()));
    Interruption.say(ReportCommand.finished(folder));
    if (json) {
      try (Reader result = Files.newBufferedReader(folder.resolve(FinishedRun.RESULT))) {
        result.transferTo(line.getOut());
      }
    } else {
      line.getOut()
          .println(
              new Report(finished.outcome()).summary()
                  + "\nReport: "
                  + folder.resolve(FinishedRun.REPORT));
    }
    return finished.succeeded() ? 0 : Main.FOUND_ERRORS;
  }

  /** Assets are stored as they come, so Ctrl-C needs to wait only for the final writing. */
  private static void noteKept(long done, long total, Path journal) {
    Interruption.say(
        "The finished assets, "
            + Numbers.readable((double) done)
            + " of "
            + Numbers.readable((double) total)
            + ", are kept in "
            + journal
            + ". Run the same command with --resume to do the rest.");
    if (done == total) {
      Interruption.finishFirst();
    }
  }
}
