package dev.fettle.run;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import dev.fettle.result.Body;
import dev.fettle.result.Difference;
import dev.fettle.result.Evaluation;
import dev.fettle.result.Optimisation;
import dev.fettle.result.Outcome;
import dev.fettle.result.PolicyResult;
import dev.fettle.result.Sweep;
import dev.fettle.result.Trace;
import dev.fettle.search.Budget;
import dev.fettle.search.Evaluator;
import dev.fettle.search.Optimiser;
import dev.fettle.search.Sweeper;
import dev.fettle.simulation.Simulator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of one command on a loaded study. */
public final class StudyRun {
  final StudyFile file;
  final Study study;
  final Recorder recorder;
  final Simulator simulator;
  Evaluator evaluator;

  private final RunOptions options;

  public StudyRun(String command, StudyFile file, RunOptions options) {
    this.file = file;
    this.options = options;
    study = file.study();
    recorder = new Recorder(command);
    recorder.say(file.files().get(0).name());
    options.overrides().forEach(override -> recorder.say("--set", override));
    recorder.warn(file.warnings());
    simulator = new Simulator(options.threads(), options.monitor());
    evaluator =
        new Evaluator(
            study,
            simulator,
            options.monitor(),
            Objects.requireNonNullElse(options.seed(), study.seed()),
            Objects.requireNonNullElse(options.histories(), study.histories()));
  }

  /** Simulates these policies or, if there are none, all. */
  public Finished evaluate(List<String> wanted) {
    wanted.forEach(name -> recorder.say("--policy", name));
    List<String> names =
        wanted.isEmpty()
            ? study.policies()
            : wanted.stream().map(study::policy).distinct().toList();
    List<PolicyResult> results =
        evaluator.results("Simulating", names, names.stream().map(Candidate::of).toList());
    List<Difference> differences =
        results.stream()
            .skip(1)
            .map(result -> Difference.of(result, results.get(0), true))
            .toList();
    return simulated(
        new Evaluation(results, differences), Candidate.of(names.get(0)), results.size(), true);
  }

  public Finished sweep(@Nullable String wanted, List<String> vary) {
    String policy = policy(wanted);
    if (vary.isEmpty()) {
      throw new InputException(
          Location.of("--vary"),
          "a sweep needs something to vary, as in --vary seals.inspect_every=1000:20000:1000.");
    }
    vary.forEach(flag -> recorder.say("--vary", flag));
    Sweep sweep = Sweeper.sweep(evaluator, policy, file.decisions(policy, vary));
    return simulated(
        sweep, Candidate.of(policy), (int) (simulator.histories() / evaluator.histories()), true);
  }

  /**
   * Follows history {@code number}, counted from 1, or the life without failures if that is null.
   */
  public Finished trace(@Nullable String wanted, @Nullable Integer number) {
    Candidate policy = Candidate.of(policy(wanted));
    if (number != null) {
      if (number < 1) {
        throw new InputException(Location.of("--history"), "histories are numbered from 1.");
      }
      recorder.say("--history", number);
    }
    Trace trace =
        simulator.trace(study, policy, evaluator.seed(), number == null ? null : number - 1);
    recorder.say("--seed", evaluator.seed());
    return finish(trace, policy, 1, 1, true);
  }

  public Finished optimise(Optimiser.Strategy strategy, Budget budget) {
    Optimiser.Found found = new Optimiser(evaluator, strategy, budget).run();
    Optimisation.Method search = found.optimisation().search();
    if (strategy != Optimiser.Strategy.GENETIC) {
      recorder.say("--method", search.method());
    }
    if (List.of("evaluations", "time", "interrupted").contains(search.stopped())) {
      recorder.say("--evaluations", search.evaluations());
      recorder.warn(
          search.partial()
              ? "the search was interrupted after "
                  + Numbers.count(search.evaluations(), "policy", "policies")
                  + ". This is the best front so far, confirmed on fewer histories than asked for."
              : "the search was cut short before it converged, so better policies may exist."
                  + " --evaluations "
                  + search.evaluations()
                  + " repeats it exactly.");
    }
    recorder.warn(file.warnings(found.chosen()));
    recorder.read(file.files());
    boolean met = found.optimisation().recommended() != null;
    String name = met ? "recommended" : "closest";
    recorder.attach(
        name + ".yaml",
        "# The study with the search's "
            + name
            + " policy first. \"fettle evaluate\" runs it.\n"
            + file.withPolicy(name, found.chosen(), recorder::copyOf));
    if (!met) {
      recorder.warn(
          "no policy meets the limits; "
              + found.optimisation().chosen().name()
              + " comes closest. Widen the search, or relax the limits.");
    }
    recorder.say("--histories", evaluator.histories(), "--seed", evaluator.seed());
    return finish(
        found.optimisation(), found.chosen(), found.histories(), search.evaluations(), met);
  }

  /** The named policy or the first, noted in the command. */
  String policy(@Nullable String wanted) {
    if (wanted != null) {
      recorder.say("--policy", wanted);
    }
    return study.policy(wanted);
  }

  Finished simulated(Body body, Candidate candidate, int evaluations, boolean succeeded) {
    recorder.say("--histories", evaluator.histories(), "--seed", evaluator.seed());
    if (evaluator.histories() < 30) {
      recorder.warn("so few histories say little about the error of a figure. Use 1,000 or more.");
    }
    return finish(body, candidate, evaluator.histories(), evaluations, succeeded);
  }

  Finished finish(
      Body body, Candidate candidate, int histories, int evaluations, boolean succeeded) {
    Recorder.Effort effort =
        new Recorder.Effort(
            recorder.seconds(),
            options.threads(),
            evaluations,
            simulator.histories(),
            simulator.events());
    recorder.warn(simulator.warnings());
    recorder.read(file.files());
    Setup setup = study.nominal(candidate);
    Outcome.Terms terms =
        new Outcome.Terms(
            evaluator.seed(),
            histories,
            study.scenarios(),
            setup.grid().mission(),
            setup.grid().step(),
            study.currency(),
            setup.prices().downtime(),
            setup.prices().outage(),
            setup.prices().discountRate());
    return recorder.finish(study.name(), file.stem(), terms, body, effort, succeeded);
  }
}
