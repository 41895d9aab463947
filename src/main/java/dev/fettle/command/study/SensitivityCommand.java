package dev.fettle.command.study;

import dev.fettle.analysis.Alternatives;
import dev.fettle.analysis.SensitivityAnalysis;
import dev.fettle.analysis.advice.Advisor;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.model.study.Setting;
import dev.fettle.report.view.study.SensitivityView;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds which inputs move a policy's figures, and which make another policy the better one. */
@Command(
    name = SensitivityCommand.NAME,
    description = "Show which inputs move the result, and which change the best policy.",
    footer = "%nExample: fettle sensitivity policies/feed-pump-seals.yaml")
public final class SensitivityCommand extends StudyCommand<Sensitivity> {
  public static final String NAME = "sensitivity";
  public static final CommandType<Sensitivity> TYPE =
      CommandType.of(
              NAME,
              SensitivityCommand::new,
              (outcome, result) -> new SensitivityView(outcome.terms(), result))
          .comparedBy(stored -> ComparedPolicies.of(stored.list("policies")));

  @Mixin private SearchOptions search = new SearchOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description =
          "Look at this policy, without searching. Default: the search's recommendation, else the"
              + " first.")
  private @Nullable String wanted;

  public SensitivityCommand() {}

  /**
   * Looks at the named policy. Without a name it takes the search's recommendation or, if the study
   * has no search, the first policy.
   */
  public SensitivityCommand(@Nullable String policy, SearchOptions search) {
    wanted = policy;
    this.search = search;
  }

  @Override
  public CommandType<Sensitivity> type() {
    return TYPE;
  }

  @Override
  public StudyFile load(FileSource source, Path path, List<Setting> settings) {
    search.check();
    return wanted == null
        ? StudyFile.loadToSearch(source, path, settings)
        : StudyFile.load(source, path, settings);
  }

  @Override
  protected FinishedRun<Sensitivity> compute(StudyRun run) {
    return wanted == null && run.study().search() != null ? ofRecommendation(run) : ofPolicy(run);
  }

  private FinishedRun<Sensitivity> ofRecommendation(StudyRun run) {
    Choice found = PolicySearch.run(run, search);
    Optimisation advised = Advisor.advise(found);
    Alternatives alternatives =
        new Alternatives(run.evaluator(), advised.chosen().name(), found.chosen());
    alternatives.addFront(advised.policies(), found.front());
    alternatives.addNeighbours(found.space().decisions());
    alternatives.addShifts(found.space());
    Sensitivity.Criterion criterion = criterion(advised);
    if (criterion == Sensitivity.Criterion.LARGEST_REGRET) {
      alternatives.addBestOfCases(found.judge(), found.space().decisions());
    }
    Sensitivity result =
        new SensitivityAnalysis(run.evaluator(), alternatives, criterion)
            .run(run.file().sensitivityInputs(found.chosen()));
    return finish(run, result.after(advised), found.chosen());
  }

  private static Sensitivity.Criterion criterion(Optimisation search) {
    if (search.cases() != null && search.cases().size() > 1) {
      return Sensitivity.Criterion.LARGEST_REGRET;
    }
    return search.search().rule().equals("knee")
        ? Sensitivity.Criterion.COST_AND_DOWNTIME
        : Sensitivity.Criterion.TOTAL_COST;
  }

  private FinishedRun<Sensitivity> ofPolicy(StudyRun run) {
    Candidate policy = Candidate.of(run.policy(wanted));
    run.use(run.precision().reach(run.evaluator(), List.of(policy)));
    SensitivityInput.Inventory inputs = run.file().sensitivityInputs(policy);
    Alternatives alternatives = new Alternatives(run.evaluator(), policy.policy(), policy);
    alternatives.addOtherTimes(inputs.policyTimes());
    Sensitivity result =
        new SensitivityAnalysis(run.evaluator(), alternatives, Sensitivity.Criterion.TOTAL_COST)
            .run(inputs);
    return finish(run, result, policy);
  }

  private static FinishedRun<Sensitivity> finish(
      StudyRun run, Sensitivity result, Candidate lookedAt) {
    return run.finishSimulation(
        TYPE,
        result,
        result.policies(),
        lookedAt,
        (1 + 2 * result.sensitivities().size()) * (1 + result.alternatives().size()),
        true);
  }
}
