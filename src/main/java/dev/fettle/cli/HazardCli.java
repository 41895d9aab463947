package dev.fettle.cli;

import dev.fettle.Progress;
import dev.fettle.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hazard",
    description = "Show each failure mode's hazard and reliability, new at 0 and never maintained.",
    footer =
        "%nExample: fettle hazard policies/electric-motor.yaml --at 1year,3years --vary"
            + " conditions.load=450,900")
final class HazardCli extends ReportCommand {
  @Mixin private StudyOptions study = new StudyOptions();

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "T",
      description = "The times to report. Default: each tenth of the mission.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--interval",
      paramLabel = "T",
      description =
          "The time to survive next. Default: the inspection period, else a tenth of the mission.")
  private @Nullable String interval;

  @Option(
      names = "--vary",
      paramLabel = "PATH=VALUES",
      description = "FROM:TO:STEP or a,b,c, for a family of curves. Repeatable.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "The policy that gives periods and life cycles. Default: the first.")
  private @Nullable String policy;

  @Override
  Result compute(Progress progress) {
    return study
        .loadToVary(vary, progress)
        .hazard(policy, at, interval, vary.toArray(String[]::new));
  }
}
