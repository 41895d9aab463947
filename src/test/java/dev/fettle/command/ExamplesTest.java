package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.Fettle;
import dev.fettle.Result;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  static List<String> names() {
    return Examples.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyExampleEvaluatesWithoutAWarning(String name) {
    Result result = Fettle.load(Path.of("policies", name + ".yaml")).histories(300).evaluate();
    assertThat(result.policies()).isNotEmpty();
    assertThat(result.warnings()).isEmpty();
  }

  /** Its rules keep the oil clean for 6 months in heavy dust, and for 18 months in light dust. */
  @ParameterizedTest
  @CsvSource({"9, 4380", "2, 13140"})
  void theDustDecidesWhenTheCrushingLineChangesItsOil(int dust, double hours) {
    String path = "drive.tasks.oil.every";
    Result sweep =
        Fettle.load(
                Path.of("policies/crushing-line.yaml"),
                "conditions.dust=" + dust,
                "spares.gearbox.stock=2")
            .histories(100)
            .sweep(null, path + "=6 months,18 months");
    assertThat(
            Collections.min(sweep.policies(), Comparator.comparingDouble(p -> p.totalCost().mean()))
                .decisions())
        .containsEntry(path, hours);
  }
}
