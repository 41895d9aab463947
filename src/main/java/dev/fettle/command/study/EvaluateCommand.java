package dev.fettle.command.study;

import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.command.basis.BasisBuilder;
import dev.fettle.command.plan.PlanBuilder;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.view.study.EvaluationView;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Simulates a study's policies, and compares each with the first. */
@Command(
    name = EvaluateCommand.NAME,
    description = "Simulate the study's policies and compare them.",
    footer =
        "%nCtrl-C writes the policies that are finished.%nExample: fettle evaluate"
            + " policies/feed-pump-seals.yaml --set seals.inspect_every=10000")
public final class EvaluateCommand extends StudyCommand<Evaluation> {
  public static final String NAME = "evaluate";
  public static final CommandType<Evaluation> TYPE =
      CommandType.of(
              NAME,
              EvaluateCommand::new,
              (outcome, result) -> new EvaluationView(outcome.terms(), result))
          .withPartialResult("The finished policies are", ", or name the others with --policy")
          .comparedBy(stored -> ComparedPolicies.of(stored.list("policies")))
          .startedInWorkbenchBy(form -> new EvaluateCommand());

  /** The report says which rules fired under at most so many of the policies. */
  private static final int MOST_WATCHED = 6;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "A policy to simulate. Repeatable. Default: all.")
  private List<String> wanted = new ArrayList<>();

  public EvaluateCommand() {}

  /** Evaluates the named policies, or all of them if the list is empty. */
  public EvaluateCommand(List<String> policies) {
    wanted = policies;
  }

  @Override
  public CommandType<Evaluation> type() {
    return TYPE;
  }

  @Override
  protected FinishedRun<Evaluation> compute(StudyRun run) {
    wanted.forEach(name -> run.recorder().addArguments("--policy", name));
    List<String> names =
        wanted.isEmpty()
            ? run.study().policies()
            : wanted.stream().map(run.study()::policy).distinct().toList();
    List<Candidate> candidates = names.stream().map(Candidate::of).toList();
    run.use(run.precision().reach(run.evaluator().interruptible(), candidates));
    List<PolicyResult> results = run.evaluator().results("Simulating", names, candidates);
    if (results.isEmpty()) {
      throw new CancellationException();
    }
    boolean partial = results.size() < names.size();
    if (partial) {
      run.recorder()
          .warn(
              "this result is partial: the run was interrupted before it finished "
                  + String.join(", ", names.subList(results.size(), names.size()))
                  + ".");
    }
    List<Difference> differences =
        results.stream()
            .skip(1)
            .map(result -> Difference.of(result, results.get(0), true))
            .toList();
    return run.finishSimulation(
            TYPE,
            new Evaluation(results, differences, partial),
            results,
            candidates.get(0),
            results.size(),
            true)
        .withPlans(() -> new PlanBuilder(run).ofStudy(results))
        .restingOn(
            () ->
                BasisBuilder.of(
                    run, candidates.subList(0, Math.min(MOST_WATCHED, results.size()))));
  }
}
