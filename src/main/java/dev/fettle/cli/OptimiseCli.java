package dev.fettle.cli;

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
final class OptimiseCli extends Writing {
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private SearchOptions search = new SearchOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to start from. Default: search.from_policy.")
  private @Nullable String policy;

  private @Nullable Interruption interruption;

  @Override
  public Integer call() {
    try (Interruption guard =
        new Interruption(err(), "Interrupted. Writing the best front so far...")) {
      interruption = guard;
      return super.call();
    }
  }

  @Override
  boolean interrupted() {
    return interruption != null && interruption.happened();
  }

  @Override
  Result compute(Progress progress) {
    Search how = search.search();
    if (policy != null) {
      study.override("search.from_policy=" + policy);
    }
    return study.load(progress).optimise(how);
  }
}
