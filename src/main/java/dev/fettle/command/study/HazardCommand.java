package dev.fettle.command.study;

import dev.fettle.analysis.Sweeper;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.command.CommandType;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.report.view.study.HazardView;
import dev.fettle.result.study.Hazards;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Works out each failure mode's hazard and reliability, without simulating. */
@Command(
    name = HazardCommand.NAME,
    description = "Show each failure mode's hazard and reliability, new at 0 and never maintained.",
    footer =
        "%nExample: fettle hazard policies/electric-motor.yaml --at 1year,3years --vary"
            + " conditions.load=450,900")
public final class HazardCommand extends StudyCommand<Hazards> {
  public static final String NAME = "hazard";
  public static final CommandType<Hazards> TYPE =
      CommandType.of(
          NAME,
          HazardCommand::new,
          (outcome, result) -> new HazardView(outcome.terms().times(), result));

  private static final int MOST_VARIANTS = 24;

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "T",
      description = "The times to report. Default: each tenth of the mission.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--interval",
      paramLabel = "T",
      description =
          "The time to survive next. Default: the inspection period, else a tenth of the mission.")
  private @Nullable String interval;

  @Option(
      names = "--vary",
      paramLabel = "PATH=VALUES",
      description = "FROM:TO:STEP or a,b,c, for a family of curves. Repeatable.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy that gives periods and life cycles. Default: the first.")
  private @Nullable String wanted;

  public HazardCommand() {}

  /**
   * Without times, it reports each tenth of the mission. Without an interval, it takes each
   * component's inspection period.
   */
  public HazardCommand(
      @Nullable String policy, List<String> times, @Nullable String interval, List<String> vary) {
    wanted = policy;
    this.times = times;
    this.interval = interval;
    this.vary = vary;
  }

  @Override
  public CommandType<Hazards> type() {
    return TYPE;
  }

  @Override
  public StudyFile load(FileSource source, Path path, List<Setting> settings) {
    return StudyFile.loadToVary(source, path, settings, vary);
  }

  @Override
  protected FinishedRun<Hazards> compute(StudyRun run) {
    String policy = run.policy(wanted);
    run.warnOfOneDraw();
    double mission = run.study().nominal(Candidate.of(policy)).spanOfLives();
    double[] at =
        times.isEmpty()
            ? IntStream.rangeClosed(1, 10).mapToDouble(i -> Units.tidy(i * mission / 10)).toArray()
            : times.stream().mapToDouble(time -> StudyRun.hours(time, "--at")).toArray();
    times.forEach(time -> run.recorder().addArguments("--at", time));
    vary.forEach(flag -> run.recorder().addArguments("--vary", flag));
    if (interval != null) {
      run.recorder().addArguments("--interval", interval);
    }
    SearchSpace space =
        SearchSpace.of(policy, vary.isEmpty() ? List.of() : run.file().decisions(policy, vary));
    if (space.size() > MOST_VARIANTS) {
      throw new InputException(
          Location.of("--vary"),
          "this makes "
              + Numbers.whole(space.size())
              + " curves for each mode, and a chart takes up to "
              + MOST_VARIANTS
              + ". Use fewer values.");
    }
    LifeTables lives =
        new LifeTables(
            run, at, interval == null ? Double.NaN : StudyRun.hours(interval, "--interval"));
    space.combinations().map(space::candidate).forEach(lives::add);
    return run.finish(
        TYPE,
        new Hazards(lives.modes(), lives.components(), Sweeper.varied(space.decisions())),
        Candidate.of(policy),
        0,
        0,
        true);
  }
}
