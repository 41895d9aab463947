package dev.fettle.command;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Precision;
import dev.fettle.analysis.SensitivityAnalysis;
import dev.fettle.analysis.Sweeper;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Candidate;
import dev.fettle.model.Decision;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Evaluation;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import dev.fettle.result.study.Sweep;
import dev.fettle.result.study.Trace;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import dev.fettle.simulation.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run of one command on a loaded study. */
public final class StudyRun {
  /** Where a precision is given up on, unless the user names a number of histories. */
  private static final int MOST_FOR_PRECISION = 20_000_000;

  final StudyFile file;
  final Study study;
  final RunRecorder recorder;
  final Simulator simulator;
  Evaluator evaluator;

  private final RunOptions options;
  private final Precision precision;
  private final int historiesAsked;

  public StudyRun(String command, StudyFile file, RunOptions options) {
    this.file = file;
    this.options = options;
    study = file.study();
    recorder = new RunRecorder(command);
    recorder.say(file.files().get(0).name());
    options.overrides().forEach(override -> recorder.say("--set", override));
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

  /** Simulates these policies or, if there are none, all. */
  public FinishedRun evaluate(List<String> wanted) {
    wanted.forEach(name -> recorder.say("--policy", name));
    List<String> names =
        wanted.isEmpty()
            ? study.policies()
            : wanted.stream().map(study::policy).distinct().toList();
    List<Candidate> candidates = names.stream().map(Candidate::of).toList();
    evaluator = precision.reach(evaluator.interruptible(), candidates);
    List<PolicyResult> results = evaluator.results("Simulating", names, candidates);
    if (results.isEmpty()) {
      throw new CancellationException();
    }
    boolean partial = results.size() < names.size();
    if (partial) {
      recorder.warn(
          "this result is partial: the run was interrupted before it finished "
              + String.join(", ", names.subList(results.size(), names.size()))
              + ".");
    }
    List<Difference> differences =
        results.stream()
            .skip(1)
            .map(result -> Difference.of(result, results.get(0), true))
            .toList();
    return simulated(
        new Evaluation(results, differences, partial),
        results,
        candidates.get(0),
        results.size(),
        true);
  }

  public FinishedRun sweep(@Nullable String wanted, List<String> vary) {
    String policy = policy(wanted);
    if (vary.isEmpty()) {
      throw new InputException(
          Location.of("--vary"),
          "a sweep needs something to vary, as in --vary seals.inspect_every=1000:20000:1000.");
    }
    vary.forEach(flag -> recorder.say("--vary", flag));
    List<Decision> decisions = file.decisions(policy, vary);
    List<Candidate> points = Sweeper.points(policy, decisions);
    evaluator = precision.reach(evaluator.interruptible(), points);
    long before = simulator.histories();
    Sweep sweep = Sweeper.sweep(evaluator, policy, decisions);
    if (sweep.partial()) {
      recorder.warn(
          "this result is partial: the sweep was interrupted after "
              + Numbers.readable(sweep.policies().size())
              + " of "
              + Numbers.count(points.size(), "point", "points")
              + ", and a better one may be among the rest.");
    }
    return simulated(
        sweep,
        sweep.policies(),
        Candidate.of(policy),
        (int) ((simulator.histories() - before) / evaluator.histories()),
        true);
  }

  /**
   * Follows history {@code number}, counted from 1, or the life without failures if that is null.
   */
  public FinishedRun trace(@Nullable String wanted, @Nullable Integer number) {
    Candidate policy = Candidate.of(policy(wanted));
    if (number == null) {
      warnOfOneDraw();
    } else if (number < 1) {
      throw new InputException(Location.of("--history"), "histories are numbered from 1.");
    } else {
      recorder.say("--history", number);
    }
    Trace trace =
        simulator.trace(study, policy, evaluator.seed(), number == null ? null : number - 1);
    recorder.say("--seed", evaluator.seed());
    return finish(trace, policy, 1, 1, true);
  }

  /** For a command that does not go through the scenarios. */
  void warnOfOneDraw() {
    if (study.scenarios() > 1) {
      recorder.warn(
          "this shows the study's own values and one fixed draw of any random condition, not its"
              + " scenarios.");
    }
  }

  public FinishedRun optimise(Optimiser.Strategy strategy, SearchBudget budget) {
    Optimiser.Found found = search(strategy, budget).advised();
    Optimisation result = found.optimisation();
    if (result.advice() != null) {
      result.advice().cautions().forEach(caution -> recorder.warn(caution.message()));
    }
    recorder.read(file.files());
    DroppedJobs.warnings(result.baselines()).forEach(recorder::warn);
    boolean met = result.recommended() != null;
    String name = met ? "recommended" : "closest";
    recorder.attach(
        name + ".yaml",
        "# The study with the search's "
            + name
            + " policy first. \"fettle evaluate\" runs it.\n"
            + file.withPolicy(name, found.chosen(), recorder::copyOf));
    return simulated(
        result, List.of(result.chosen()), found.chosen(), result.search().evaluations(), met);
  }

  private Optimiser.Found search(Optimiser.Strategy strategy, SearchBudget budget) {
    Optimiser.Found found = new Optimiser(evaluator, strategy, budget).run(precision);
    evaluator = found.judge();
    Optimisation.Method search = found.optimisation().search();
    if (strategy != Optimiser.Strategy.GENETIC) {
      recorder.say("--method", search.method());
    }
    if (List.of("evaluations", "time", "interrupted").contains(search.stopped())) {
      recorder.say("--evaluations", search.evaluations());
      recorder.warn(
          search.partial()
              ? "this result is partial: the search was interrupted after "
                  + Numbers.count(search.evaluations(), "policy", "policies")
                  + ". It is the best front so far, confirmed on fewer histories than asked for."
              : "the search was cut short before it converged, so better policies may exist."
                  + " --evaluations "
                  + search.evaluations()
                  + " repeats it exactly.");
    }
    if (found.optimisation().recommended() == null) {
      recorder.warn(
          found.optimisation().shortfall(evaluator.histories(), evaluator.study().scenarios()));
    }
    recorder.warn(file.warnings(found.chosen()));
    return found;
  }

  /**
   * Looks at the named policy; without one, at the search's recommendation, or else the first
   * policy.
   */
  public FinishedRun sensitivity(
      @Nullable String wanted, Optimiser.Strategy strategy, SearchBudget budget) {
    List<String> names = new ArrayList<>();
    List<Candidate> candidates = new ArrayList<>();
    if (wanted == null && study.search() != null) {
      Optimiser.Found found = search(strategy, budget);
      names.add(found.optimisation().chosen().name());
      candidates.add(found.chosen());
      for (int place : SensitivityAnalysis.worthTrying(found.optimisation().policies())) {
        names.add(found.optimisation().policies().get(place).name());
        candidates.add(found.front().get(place));
      }
    } else {
      names.add(policy(wanted));
      candidates.add(Candidate.of(names.get(0)));
      evaluator = precision.reach(evaluator, candidates);
    }
    names.addAll(study.policies());
    study.policies().forEach(name -> candidates.add(Candidate.of(name)));
    Sensitivity result =
        new SensitivityAnalysis(evaluator, names, candidates).run(file.levers(candidates.get(0)));
    return simulated(
        result,
        result.policies(),
        candidates.get(0),
        (1 + 2 * result.sensitivities().size()) * (1 + result.alternatives().size()),
        true);
  }

  /** The named policy or the first, noted in the command. */
  String policy(@Nullable String wanted) {
    if (wanted != null) {
      recorder.say("--policy", wanted);
    }
    return study.policy(wanted);
  }

  /** Finishes a run, with warnings on how far the figures of {@code shown} can be trusted. */
  private FinishedRun simulated(
      CommandResult body,
      List<PolicyResult> shown,
      Candidate candidate,
      int evaluations,
      boolean succeeded) {
    recorder.say(
        "--histories",
        precision.share() > 0 ? precision.mostHistories() : historiesAsked,
        "--seed",
        evaluator.seed());
    if (precision.share() > 0) {
      recorder.say("--precision", Numbers.rounded(100 * precision.share(), 10) + "%");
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
    shown.stream()
        .map(this::fewEvents)
        .filter(warning -> !warning.isEmpty())
        .limit(3)
        .forEach(recorder::warn);
    DroppedJobs.warnings(shown).forEach(recorder::warn);
    return finish(body, candidate, evaluator.histories(), evaluations, succeeded);
  }

  private String fewEvents(PolicyResult policy) {
    StringJoiner bounds =
        new StringJoiner(
                "; ",
                "under "
                    + policy.name()
                    + ", some figures rest on few or no events. With 95% confidence: ",
                ". More histories would narrow that.")
            .setEmptyValue("");
    for (Figure figure : List.of(Figure.UNAVAILABILITY, Figure.FAILURES, Figure.UNRELIABILITY)) {
      Estimated.Rare rare = policy.figure(figure).rare();
      if (rare != null) {
        bounds.add(
            figure.words()
                + " below "
                + Numbers.significant(rare.upperBound(), 2)
                + " (seen in "
                + Numbers.count(rare.histories(), "history", "histories")
                + ")");
      }
    }
    return bounds.toString();
  }

  FinishedRun finish(
      CommandResult body, Candidate candidate, int histories, int evaluations, boolean succeeded) {
    RunRecorder.Effort effort =
        new RunRecorder.Effort(
            recorder.seconds(),
            options.threads(),
            evaluations,
            simulator.histories(),
            simulator.events());
    recorder.warn(simulator.warnings());
    recorder.read(file.files());
    return recorder.finish(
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
    return new Outcome.Terms(
        seed,
        histories,
        study.scenarios(),
        setup.grid().mission(),
        setup.grid().step(),
        study.currency(),
        setup.prices().downtime(),
        setup.prices().outage(),
        setup.prices().discountRate(),
        overrides);
  }
}
