package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    description = "Simulate the study's policies and compare them.",
    footer =
        "%nCtrl-C writes the policies that are finished.%nExample: fettle evaluate"
            + " policies/feed-pump-seals.yaml --set seals.inspect_every=10000")
final class EvaluateCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "A policy to simulate. Repeatable. Default: all.")
  private List<String> policies = new ArrayList<>();

  @Override
  Result compute(Progress progress) {
    Fettle loaded = study.load(progress);
    Interruption.finishFirst();
    return loaded.evaluate(policies.toArray(String[]::new));
  }

  @Override
  String keeps() {
    return "The finished policies are";
  }

  @Override
  String rest() {
    return ", or name the others with --policy";
  }
}
