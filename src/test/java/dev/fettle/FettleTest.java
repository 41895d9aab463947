package dev.fettle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FettleTest {
  /** The example in {@link Fettle}'s documentation, with its result written to a scratch folder. */
  @Test
  void theDocumentedExampleRuns(@TempDir Path results) {
    Fettle study = Fettle.load(Path.of("policies/submersible-motors.yaml"), "downtime_cost=400");
    Result result = study.histories(2_000).optimise();
    PolicyFigures best = result.recommended().orElseThrow();
    Path folder = result.writeUnder(results).folder().orElseThrow();

    assertThat(best.totalCost().mean()).isLessThan(result.baselines().get(0).totalCost().mean());
    assertThat(result.verdict()).isPresent();
    assertThat(folder).isEqualTo(results.resolve("submersible-motors/optimise-1"));
    assertThat(
            Fettle.load(folder.resolve("recommended.yaml"))
                .histories(2_000)
                .evaluate("recommended")
                .policies()
                .get(0)
                .totalCost())
        .isEqualTo(best.totalCost());
  }

  @Test
  void badInputIsOnePublicException() {
    assertThatThrownBy(() -> Fettle.load(Studies.SEALS, "seals.inspect_evry=5"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Did you mean \"inspect_every\"?");
    assertThatThrownBy(() -> Fettle.load(Studies.SEALS).histories(0))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Fettle.load(Studies.SEALS).evaluate("papr"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("paper");
  }

  @Test
  void aRunCanBeCancelled() {
    Progress cancelling =
        new Progress() {
          private volatile boolean begun;

          @Override
          public void advanced(String stage, long done, long total) {
            begun = true;
          }

          @Override
          public boolean cancelled() {
            return begun;
          }
        };
    assertThatThrownBy(
            () -> Fettle.load(Studies.SEALS).progress(cancelling).histories(100_000_000).evaluate())
        .isInstanceOf(CancellationException.class);
  }
}
