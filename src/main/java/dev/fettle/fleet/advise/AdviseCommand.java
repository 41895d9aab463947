package dev.fettle.fleet.advise;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyOptions;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.report.view.today.WorkListView;
import dev.fettle.result.study.WorkList;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what to do now, from each component's present age and last finding or level. */
@Command(
    name = AdviseCommand.NAME,
    description = "Say what to do now, from present ages and last findings.",
    footer =
        "%nA choice gets more histories the closer it is, unless --histories is"
            + " given.%nExample: fettle advise policies/cooling-fan.yaml"
            + " policies/data/cooling-fan-today.csv")
public final class AdviseCommand implements FettleCommand<WorkList> {
  public static final String NAME = "advise";

  public static final CommandType<WorkList> TYPE =
      CommandType.of(
          NAME, AdviseCommand::new, (outcome, result) -> new WorkListView(outcome.terms(), result));

  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private TableFlags table = new TableFlags();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ASSETS",
      description =
          "A table with an asset column, and columns such as age, finding, level or any study"
              + " path.")
  private @Nullable Path assets;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy that the plant follows. Default: the first.")
  private @Nullable String policy;

  public AdviseCommand() {}

  public AdviseCommand(@Nullable String policy, @Nullable Path assets) {
    this.policy = policy;
    this.assets = assets;
  }

  @Override
  public CommandType<WorkList> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<WorkList> run(CommandContext context) {
    RunOptions options = study.options(List.of()).withMonitor(context.monitor());
    AdviceRun run = new AdviceRun(options, policy);
    if (assets != null) {
      return run.ofAssets(context.source(), study.path(), assets, table.options());
    }
    if (!table.options().asFlags().isEmpty()) {
      throw new InputException(
          Location.of(table.options().asFlags().get(0)),
          "this says how to read a table of assets, but none is given. Name one after the study.");
    }
    return run.ofPlant(StudyFile.load(context.source(), study.path(), options.settings()));
  }

  /** Runs on a study that has been read already. */
  public FinishedRun<WorkList> run(StudyFile file, RunOptions options) {
    AdviceRun run = new AdviceRun(options, policy);
    return assets == null
        ? run.ofPlant(file)
        : run.ofAssets(FileSource.DISK, file.files().get(0).path(), assets, table.options());
  }
}
