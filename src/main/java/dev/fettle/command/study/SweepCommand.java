package dev.fettle.command.study;

import dev.fettle.analysis.Sweeper;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StoredPolicies;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import dev.fettle.report.view.study.SweepView;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Simulates one policy at every combination of some values. */
@Command(
    name = SweepCommand.NAME,
    description = "Simulate one policy over a range of values.",
    footer =
        "%nCtrl-C writes the points that are finished.%nExample: fettle sweep"
            + " policies/feed-pump-seals.yaml --vary seals.inspect_every=1000:20000:1000")
public final class SweepCommand extends StudyCommand<Sweep> {
  public static final String NAME = "sweep";
  public static final CommandType<Sweep> TYPE =
      CommandType.of(
              NAME, SweepCommand::new, (outcome, result) -> new SweepView(outcome.terms(), result))
          .withPartialResult(
              "The finished points are", ", or give --vary only the values that are left")
          .comparedBy(SweepCommand::compared)
          .startedInWorkbenchBy(
              form -> new SweepCommand(form.optional("policy"), form.texts("vary")));

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "PATH=VALUES",
      description = "FROM:TO:STEP or a,b,c. Several make a grid.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to vary. Default: the first.")
  private @Nullable String wanted;

  public SweepCommand() {}

  /** Varies the named policy, or the first if that is null. */
  public SweepCommand(@Nullable String policy, List<String> vary) {
    wanted = policy;
    this.vary = vary;
  }

  @Override
  public CommandType<Sweep> type() {
    return TYPE;
  }

  @Override
  public StudyFile load(FileSource source, Path path, List<Setting> settings) {
    return StudyFile.loadToVary(source, path, settings, vary);
  }

  @Override
  protected FinishedRun<Sweep> compute(StudyRun run) {
    String policy = run.policy(wanted);
    if (vary.isEmpty()) {
      throw new InputException(
          Location.of("--vary"),
          "a sweep needs something to vary, as in --vary seals.inspect_every=1000:20000:1000.");
    }
    vary.forEach(flag -> run.recorder().addArguments("--vary", flag));
    List<Decision> decisions = run.file().decisions(policy, vary);
    List<Candidate> points = Sweeper.points(policy, decisions);
    run.recorder().warn(run.file().warnings(policy, decisions));
    run.use(run.precision().reach(run.evaluator().interruptible(), points));
    long before = run.simulator().histories();
    Sweep sweep = Sweeper.sweep(run.evaluator(), policy, decisions);
    if (sweep.partial()) {
      run.recorder()
          .warn(
              "this result is partial: the sweep was interrupted after "
                  + Numbers.readable(sweep.policies().size())
                  + " of "
                  + Numbers.count(points.size(), "point", "points")
                  + ", and a better one may be among the rest.");
    }
    return run.finishSimulation(
        TYPE,
        sweep,
        sweep.policies(),
        Candidate.of(policy),
        (int) ((run.simulator().histories() - before) / run.evaluator().histories()),
        true);
  }

  /** A sweep is compared by its best point. */
  private static ComparedPolicies compared(StoredPolicies stored) throws IOException {
    List<PolicyResult> points = stored.list("policies");
    return new ComparedPolicies(
        points.stream()
            .filter(point -> point.name().equals(stored.text("best")))
            .map(point -> point.named("best"))
            .toList(),
        points,
        false);
  }
}
