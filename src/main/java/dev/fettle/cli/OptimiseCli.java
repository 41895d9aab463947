package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.Search;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "optimise",
    aliases = "optimize",
    description = "Search for the policies with the best trade-off of cost and unavailability.",
    footer = {
      "%nCtrl-C writes the best front so far.",
      "Example: fettle optimise policies/feed-pump-seals.yaml"
    })
final class OptimiseCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private SearchOptions search = new SearchOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to start from. Default: search.from_policy.")
  private @Nullable String policy;

  @Override
  String keeps() {
    return "The best front so far is";
  }

  @Override
  Result compute(Progress progress) {
    Search how = search.search();
    if (policy != null) {
      study.override("search.from_policy=" + policy);
    }
    Fettle loaded = study.loadToSearch(progress);
    Interruption.finishFirst();
    return loaded.optimise(how);
  }
}
