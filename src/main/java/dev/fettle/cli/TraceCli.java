package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "trace",
    description = "Follow one history step by step.",
    footer = "%nExample: fettle trace policies/feed-pump-seals.yaml --history 1")
final class TraceCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "Which of the simulated histories, from 1. Default: a life without failures.")
  private @Nullable Integer history;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to follow. Default: the first.")
  private @Nullable String policy;

  @Override
  Result compute(Progress progress) {
    Fettle loaded = study.load(progress);
    return history == null ? loaded.trace(policy) : loaded.trace(policy, history);
  }
}
