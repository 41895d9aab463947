package dev.fettle.command.study;

import dev.fettle.analysis.advice.Choice;
import dev.fettle.base.Numbers;
import dev.fettle.command.StudyRun;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.result.study.Optimisation;
import dev.fettle.search.Optimiser;
import java.util.List;

/** The search that {@code optimise} and {@code sensitivity} share, with its warnings. */
final class PolicySearch {
  private PolicySearch() {}

  /** Searches, and leaves the run with the evaluator on which the findings were confirmed. */
  static Choice run(StudyRun run, SearchOptions options) {
    Optimiser.Strategy strategy = options.strategy();
    Choice found = new Optimiser(run.evaluator(), strategy, options.budget()).run(run.precision());
    run.use(found.judge().evaluator());
    Optimisation.Method search = found.optimisation().search();
    if (strategy != Optimiser.Strategy.GENETIC) {
      run.recorder().addArguments("--method", search.method());
    }
    if (List.of("evaluations", "time", "interrupted").contains(search.stopped())) {
      run.recorder().addArguments("--evaluations", search.evaluations());
      run.recorder()
          .warn(
              search.partial()
                  ? "this result is partial: the search was interrupted after "
                      + Numbers.count(search.evaluations(), "policy", "policies")
                      + ". It is the best front so far, confirmed on fewer histories than asked"
                      + " for."
                  : "the search was cut short before it converged, so better policies may exist."
                      + " --evaluations "
                      + search.evaluations()
                      + " repeats it exactly.");
    }
    if (found.optimisation().recommended() == null) {
      run.recorder()
          .warn(
              found
                  .optimisation()
                  .shortfall(run.evaluator().histories(), run.evaluator().study().scenarios()));
    }
    run.file().warnings(found.chosen()).stream()
        .filter(warning -> !run.file().warnings().contains(warning))
        .forEach(
            warning ->
                run.recorder().warn("in the policy that the search chose, " + warning.message()));
    return found;
  }
}
