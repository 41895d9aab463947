package dev.fettle.command;

import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Setting;
import dev.fettle.result.CommandResult;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;

/**
 * A command that runs on a study. It has the study's path and the flags that all such commands
 * share.
 *
 * @param <R> the type of its result
 */
public abstract class StudyCommand<R extends CommandResult> implements FettleCommand<R> {
  @Mixin private StudyOptions study = new StudyOptions();

  /** Reads the study. A command that supplies some of the study's values overrides this. */
  public StudyFile load(FileSource source, Path path, List<Setting> settings) {
    return StudyFile.load(source, path, settings);
  }

  /**
   * The {@code PATH=VALUE} overrides that the command's own flags add to those of {@code --set}.
   */
  protected List<String> ownOverrides() {
    return List.of();
  }

  /** Does the command's own work. */
  protected abstract FinishedRun<R> compute(StudyRun run);

  @Override
  public final FinishedRun<R> run(CommandContext context) {
    RunOptions options = study.options(ownOverrides()).withMonitor(context.monitor());
    StudyFile file = load(context.source(), study.path(), options.settings());
    if (type().partialResult() != null) {
      context.finishBeforeExit();
    }
    return run(file, options);
  }

  /** Runs on a study that has been read already. */
  public final FinishedRun<R> run(StudyFile file, RunOptions options) {
    return compute(new StudyRun(file, options));
  }
}
