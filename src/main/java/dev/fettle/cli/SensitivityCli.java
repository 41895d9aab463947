package dev.fettle.cli;

import dev.fettle.Progress;
import dev.fettle.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    description = "Show which inputs move the result, and which change the best policy.",
    footer = "%nExample: fettle sensitivity policies/feed-pump-seals.yaml")
final class SensitivityCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private SearchOptions search = new SearchOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description =
          "Look at this policy, without searching. Default: the search's recommendation, else the"
              + " first.")
  private @Nullable String policy;

  @Override
  Result compute(Progress progress) {
    return (policy == null ? study.loadToSearch(progress) : study.load(progress))
        .sensitivity(policy, search.search());
  }
}
