package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.testing.Browser;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Program;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Java treats SIGTERM as it does Ctrl-C, but for the exit status, and no shell can block it. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class InterruptionTest {
  private static final int TERMINATED = 143;

  /** The first policy is soon done, and the second takes hours. */
  private static final String STUDY =
      """
      mission: 1000
      components:
        u: {failure_modes: {m: {model: exponential, rate: 0.001}}, inspection: {cost: 1}, on_failure: {cost: 1}}
      policies: {quick: {u: {inspect_every: 500}}, slow: {u: {inspect_every: 0.001}}}
      """;

  @TempDir Path folder;

  private Path study() throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  /** Stops the program once it has shown the text, and gives its one line on that. */
  private String stopped(String shown, Object... words) throws Exception {
    Program program = new Program(folder, List.of("-Dfettle.terminal=true"), words);
    try {
      Browser.await(shown, () -> program.err().matches("(?s).*" + shown + ".*"));
    } finally {
      program.process.toHandle().destroy();
    }
    Cli run = program.ended();
    assertThat(run.status()).isEqualTo(TERMINATED);
    assertThat(run.err()).containsOnlyOnce("Interrupted.").doesNotContain("fault in Fettle");
    return run.err().substring(run.err().indexOf("Interrupted."));
  }

  @Test
  void aCommandWithNothingToKeepSaysSoAndLeavesNothing() throws Exception {
    Path out = folder.resolve("result");
    assertThat(
            stopped(
                "Simulating",
                "evaluate",
                Studies.SEALS,
                "--histories",
                1_000_000_000,
                "--out",
                out))
        .contains("Nothing was written");
    assertThat(out).doesNotExist();
  }

  @Test
  void aSweepWritesItsFinishedPoints() throws Exception {
    Path out = folder.resolve("result");
    assertThat(
            stopped(
                "Sweeping[^\r]* ([2-9]|\\d\\d)%",
                "sweep",
                Studies.SEALS,
                "--vary",
                "seals.inspect_every=1000:20000:100",
                "--histories",
                50_000,
                "--threads",
                1,
                "--out",
                out))
        .contains("finished points are kept in " + out, "--vary")
        .hasLineCount(1);
    JsonNode result = new Cli(0, Files.readString(out.resolve("result.json")), "").json();
    assertThat(result.get("partial").asBoolean()).isTrue();
    assertThat(result.get("policies").size()).isBetween(1, 190);
    assertThat(out.resolve("report.html")).content().contains("Partial");
  }

  @Test
  void aFleetSaysWhereItsAssetsAreAndHowToResume() throws Exception {
    Path out = folder.resolve("result");
    assertThat(
            stopped(
                "Assets",
                "fleet",
                "policies/cooling-fan.yaml",
                "policies/data/cooling-fan-fleet.csv",
                "--histories",
                200,
                "--threads",
                1,
                "--out",
                out))
        .contains(out + ".unfinished", "--resume");
    assertThat(folder.resolve("result.unfinished/order.txt")).exists();
  }

  @Test
  void theWorkbenchSaysWhatIsKept() throws Exception {
    assertThat(stopped("Ctrl-C stops", "workbench", folder, "--no-open")).contains("Saved files");
  }

  /** Interrupts once so many histories are done. */
  private static Progress after(long histories) {
    AtomicLong seen = new AtomicLong();
    return new Progress() {
      @Override
      public void advanced(String stage, long done, long total) {
        seen.accumulateAndGet(done, Math::max);
      }

      @Override
      public boolean interrupted() {
        return seen.get() >= histories;
      }
    };
  }

  @Test
  void anEvaluationKeepsItsFinishedPoliciesWithTheirWholeFigures() throws IOException {
    Fettle study = Fettle.load(study()).histories(2000).threads(2);
    Result partial = study.progress(after(2000)).evaluate();
    Result whole = study.evaluate("quick");
    assertThat(partial.partial()).isTrue();
    assertThat(whole.partial()).isFalse();
    assertThat(partial.policies())
        .singleElement()
        .extracting(policy -> policy.totalCost())
        .isEqualTo(whole.policies().get(0).totalCost());
    assertThat(partial.warnings()).anyMatch(warning -> warning.matches(".*partial.*slow.*"));
    assertThatThrownBy(() -> study.threads(1).progress(after(1000)).evaluate())
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aGridThatIsCutShortHasTheLeadingPointsOfTheWholeOneAndStillOpens() {
    String[] vary = {"seals.inspect_every=4000,6000,8000", "downtime_cost=10,20"};
    Fettle study = Fettle.load(Studies.SEALS).histories(1000).threads(1);
    Result partial = study.progress(after(3500)).sweep(null, vary);
    assertThat(partial.policies().stream().map(point -> point.totalCost()))
        .containsExactlyElementsOf(
            study.sweep(null, vary).policies().stream()
                .limit(3)
                .map(point -> point.totalCost())
                .toList());
    assertThat(partial.warnings()).anyMatch(warning -> warning.contains("3 of 6 points"));
    assertThat(partial.summary()).contains("Of the finished points");
    Cli.run(
            "compare",
            partial.write(folder.resolve("a")).folder().orElseThrow(),
            partial.write(folder.resolve("b")).folder().orElseThrow(),
            "--out",
            folder.resolve("c"))
        .done();
  }
}
