package dev.fettle.command.study;

import dev.fettle.analysis.advice.Advisor;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StoredPolicies;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.command.basis.BasisBuilder;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.plan.PlanBuilder;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.report.view.study.OptimisationView;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Searches for the Pareto front of cost and unavailability, and recommends one policy. */
@Command(
    name = OptimiseCommand.NAME,
    aliases = "optimize",
    description = "Search for the policies with the best trade-off of cost and unavailability.",
    footer = {
      "%nCtrl-C writes the best front so far.",
      "Example: fettle optimise policies/feed-pump-seals.yaml"
    })
public final class OptimiseCommand extends StudyCommand<Optimisation> {
  public static final String NAME = "optimise";
  public static final CommandType<Optimisation> TYPE =
      CommandType.of(
              NAME,
              OptimiseCommand::new,
              (outcome, result) -> new OptimisationView(outcome.terms(), result))
          .withPartialResult("The best front so far is", "")
          .comparedBy(OptimiseCommand::compared)
          .startedInWorkbenchBy(form -> new OptimiseCommand());

  @Mixin private SearchOptions search = new SearchOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to start from. Default: search.from_policy.")
  private @Nullable String fromPolicy;

  private boolean warningsOnly;

  public OptimiseCommand() {}

  /** A search whose advice holds only the verdict and the warnings, which takes less time. */
  public static OptimiseCommand withWarningsOnly(SearchOptions search) {
    OptimiseCommand command = new OptimiseCommand(search);
    command.warningsOnly = true;
    return command;
  }

  public OptimiseCommand(SearchOptions search) {
    this.search = search;
  }

  @Override
  public CommandType<Optimisation> type() {
    return TYPE;
  }

  @Override
  protected List<String> ownOverrides() {
    return fromPolicy == null ? List.of() : List.of("search.from_policy=" + fromPolicy);
  }

  @Override
  public StudyFile load(FileSource source, Path path, List<Setting> settings) {
    search.check();
    return StudyFile.loadToSearch(source, path, settings);
  }

  @Override
  protected FinishedRun<Optimisation> compute(StudyRun run) {
    Choice found = PolicySearch.run(run, search);
    Optimisation result = Advisor.advise(found, warningsOnly);
    if (result.advice() != null) {
      result.advice().cautions().forEach(caution -> run.recorder().warn(caution.message()));
    }
    run.recorder().read(run.file().files());
    run.warnOfDroppedJobs(result.baselines(), found.chosen());
    run.warnOfTrends(result.baselines());
    boolean met = result.recommended() != null;
    String name = met ? "recommended" : "closest";
    PlanBuilder plans = new PlanBuilder(run);
    run.recorder().attach(name + ".yaml", plans.study(name, found.chosen()));
    String spoken =
        result.search().keepsFromPolicy()
            ? result.search().fromPolicy()
            : met ? "the proposed policy" : "the closest policy";
    return run.finishSimulation(
            TYPE,
            result,
            List.of(result.chosen().named(spoken)),
            found.chosen(),
            result.search().evaluations(),
            met)
        .withPlans(() -> plans.ofSearch(found))
        .restingOn(
            () ->
                BasisBuilder.of(
                    run, List.of(found.chosen(), Candidate.of(found.chosen().policy()))));
  }

  /** A search is compared by the policy that it chose, and then by the study's own policies. */
  private static ComparedPolicies compared(StoredPolicies stored) throws IOException {
    String chosen = stored.has("recommended") ? "recommended" : "closest";
    List<PolicyResult> headline = new ArrayList<>(List.of(stored.one(chosen).named(chosen)));
    for (PolicyResult baseline : stored.list("baselines")) {
      headline.add(baseline.name().equals(chosen) ? baseline.named("former " + chosen) : baseline);
    }
    return new ComparedPolicies(headline, stored.list("policies"), true);
  }
}
