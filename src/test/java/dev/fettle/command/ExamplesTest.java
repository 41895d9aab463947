package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.Fettle;
import dev.fettle.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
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
}
