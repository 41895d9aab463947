package dev.fettle.command;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Precision;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.failure.survival.Survival;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.RareEvents;
import dev.fettle.simulation.Simulator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the commands on a study share during one run: the simulator, the evaluator and the record of
 * the run.
 */
public final class StudyRun {
  /** The most histories to run for a precision, unless the user gives another number. */
  private static final int MOST_FOR_PRECISION = 20_000_000;

  private final StudyFile file;
  private final Study study;
  private final RunRecorder recorder;
  private final Simulator simulator;
  private Evaluator evaluator;

  private final RunOptions options;
  private final Precision precision;
  private final int historiesAsked;

  public StudyRun(StudyFile file, RunOptions options) {
    this.file = file;
    this.options = options;
    study = file.study();
    recorder = new RunRecorder();
    recorder.addArguments(file.files().get(0).name());
    options.overrides().forEach(override -> recorder.addArguments("--set", override));
    recorder.warn(file.warnings());
    simulator = new Simulator(options.threads(), options.monitor());
    precision =
        new Precision(
            options.precision(),
            Objects.requireNonNullElse(options.histories(), MOST_FOR_PRECISION));
    historiesAsked =
        options.precision() > 0
            ? Math.min(study.histories(), precision.mostHistories())
            : Objects.requireNonNullElse(options.histories(), study.histories());
    evaluator =
        new Evaluator(
            study,
            simulator,
            options.monitor(),
            Objects.requireNonNullElse(options.seed(), study.seed()),
            historiesAsked);
  }

  public StudyFile file() {
    return file;
  }

  public Study study() {
    return study;
  }

  public RunRecorder recorder() {
    return recorder;
  }

  public Simulator simulator() {
    return simulator;
  }

  public int threads() {
    return options.threads();
  }

  public Precision precision() {
    return precision;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** Goes on with another evaluator, such as one with enough histories for the precision. */
  public void use(Evaluator next) {
    evaluator = next;
  }

  /** Reads the value of a flag that gives a time, and returns it in hours. */
  public static double hours(String text, String flag) {
    double hours = Units.hours(text.strip());
    if (!(hours >= 0 && hours <= Survival.ENDLESS)) {
      throw new InputException(
          Location.of(flag),
          Spelling.quote(text)
              + " is not a time of 0 or more. Write hours, or a unit as in 2years.");
    }
    return hours;
  }

  /** Warns of the policies whose planned jobs are often not done. */
  public void warnOfDroppedJobs(List<PolicyResult> policies, Candidate candidate) {
    new DroppedJobs(study.nominal(candidate)).warnings(policies).forEach(recorder::warn);
  }

  /** Warns of the policies whose figures, in a long run, are not those of an average year. */
  public void warnOfTrends(List<PolicyResult> policies) {
    UnsettledFigures.warnings(study(), policies).forEach(recorder::warn);
  }

  /** Warns that the result ignores the study's scenarios, if the study has any. */
  public void warnOfOneDraw() {
    if (study.scenarios() > 1) {
      recorder.warn(
          "this shows the study's own values and one fixed draw of any random condition, not its"
              + " scenarios.");
    }
  }

  /**
   * Returns the name of the wanted policy, or of the first if none is wanted, and records the flag.
   */
  public String policy(@Nullable String wanted) {
    if (wanted != null) {
      recorder.addArguments("--policy", wanted);
    }
    return study.policy(wanted);
  }

  /** Finishes a run, with warnings on how far the figures of {@code shown} can be trusted. */
  public <R extends CommandResult> FinishedRun<R> finishSimulation(
      CommandType<R> type,
      R body,
      List<PolicyResult> shown,
      Candidate candidate,
      int evaluations,
      boolean succeeded) {
    recorder.addArguments(
        "--histories",
        precision.share() > 0 ? precision.mostHistories() : historiesAsked,
        "--seed",
        evaluator.seed());
    if (precision.share() > 0) {
      recorder.addArguments("--precision", Numbers.rounded(100 * precision.share(), 10) + "%");
      if (shown.stream().anyMatch(policy -> precision.need(policy) > 1)) {
        recorder.warn(
            "the precision was not reached within "
                + Numbers.count(evaluator.histories(), "history", "histories")
                + ". Allow more with --histories, or ask for less.");
      }
    }
    int scenarios = evaluator.study().scenarios();
    if ((scenarios > 1 ? scenarios : evaluator.histories()) < 30) {
      recorder.warn(
          "so few "
              + (scenarios > 1 ? "scenarios" : "histories")
              + " make the intervals too narrow. Use "
              + (scenarios > 1 ? "100" : "1,000")
              + " or more.");
    }
    RareEvents.warnings(shown, study.hasPartialOutput()).forEach(recorder::warn);
    warnOfDroppedJobs(shown, candidate);
    warnOfTrends(shown);
    return finish(type, body, candidate, evaluator.histories(), evaluations, succeeded);
  }

  /** Finishes a run without those warnings. */
  public <R extends CommandResult> FinishedRun<R> finish(
      CommandType<R> type,
      R body,
      Candidate candidate,
      int histories,
      int evaluations,
      boolean succeeded) {
    RunRecorder.Effort effort =
        new RunRecorder.Effort(
            recorder.seconds(),
            options.threads(),
            evaluations,
            simulator.histories(),
            simulator.events());
    recorder.warn(simulator.warnings());
    recorder.read(file.files());
    file.tables().forEach(recorder::understood);
    return recorder.finish(
        type,
        study.name(),
        file.stem(),
        terms(
            evaluator.study(),
            study.nominal(candidate),
            evaluator.seed(),
            histories,
            options.overrides()),
        body,
        effort,
        succeeded);
  }

  /** The terms on which a setup is simulated. */
  public static Outcome.Terms terms(
      Study study, Setup setup, long seed, int histories, List<String> overrides) {
    boolean longRun = setup.longRun() != null;
    return new Outcome.Terms(
        seed,
        histories,
        study.scenarios(),
        longRun ? Units.YEAR : setup.grid().mission(),
        longRun,
        longRun ? setup.grid().mission() : null,
        setup.grid().step(),
        study.currency(),
        setup.prices().downtime(),
        setup.prices().outage(),
        setup.prices().discountRate(),
        setup.structure().hasPartialOutput() || study.hasPartialOutput(),
        overrides,
        study.times());
  }
}
