package dev.fettle.command.study;

import dev.fettle.analysis.SensitivityAnalysis;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.command.CommandType;
import dev.fettle.command.ComparedPolicies;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setting;
import dev.fettle.report.view.study.SensitivityView;
import dev.fettle.result.study.Sensitivity;
import java.nio.file.Path;
import java.util.ArrayList;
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
    List<String> names = new ArrayList<>();
    List<Candidate> candidates = new ArrayList<>();
    if (wanted == null && run.study().search() != null) {
      Choice found = PolicySearch.run(run, search);
      names.add(found.optimisation().chosen().name());
      candidates.add(found.chosen());
      for (int place : SensitivityAnalysis.worthTrying(found.optimisation().policies())) {
        names.add(found.optimisation().policies().get(place).name());
        candidates.add(found.front().get(place));
      }
    } else {
      names.add(run.policy(wanted));
      candidates.add(Candidate.of(names.get(0)));
      run.use(run.precision().reach(run.evaluator(), candidates));
    }
    names.addAll(run.study().policies());
    run.study().policies().forEach(name -> candidates.add(Candidate.of(name)));
    Sensitivity result =
        new SensitivityAnalysis(run.evaluator(), names, candidates)
            .run(run.file().sensitivityInputs(candidates.get(0)));
    return run.finishSimulation(
        TYPE,
        result,
        result.policies(),
        candidates.get(0),
        (1 + 2 * result.sensitivities().size()) * (1 + result.alternatives().size()),
        true);
  }
}
