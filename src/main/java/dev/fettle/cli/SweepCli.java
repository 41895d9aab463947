package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = "Simulate one policy over a range of values.",
    footer =
        "%nCtrl-C writes the points that are finished.%nExample: fettle sweep"
            + " policies/feed-pump-seals.yaml --vary seals.inspect_every=1000:20000:1000")
final class SweepCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "PATH=VALUES",
      description = "FROM:TO:STEP or a,b,c. Several make a grid.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy to vary. Default: the first.")
  private @Nullable String policy;

  @Override
  Result compute(Progress progress) {
    Fettle loaded = study.loadToVary(vary, progress);
    Interruption.finishFirst();
    return loaded.sweep(policy, vary.toArray(String[]::new));
  }

  @Override
  String keeps() {
    return "The finished points are";
  }

  @Override
  String rest() {
    return ", or give --vary only the values that are left";
  }
}
