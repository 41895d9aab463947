package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.analysis.Sweeper;
import dev.fettle.testing.Studies;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips of layout, and other refusals whose words have to fit their cause. */
class PlainMessagesTest {
  private static final String STUDY =
      """
      mission: 2000001
      histories: 10
      components:
        unit:
          failure_modes:
            wear: {model: weibull, scale: 20000, shape: 2}
          actions: {replace: {renews: true}}
          on_failure: {cost: 9000}
      policies: {p: {unit: {at_age: {age: 9000, do: replace}}}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'histories: ' | 'histories:\t' | 2:11: a tab follows the colon. Replace it with a space.
          '9000}' | '9000}\t# EUR' | there is a tab inside this line
          'histories' | ' histories' | indented by 1 space, which is more than the 0 of line 1
          'mission' | '  mission' | lines up with no key above it: line 1 has 2
          '  on_failure' | ' on_failure' | by 3 spaces, and so lines up with no key above it: line 7 has 4, and line 4 has 2
          '    on_failure' | 'on_failure' | is a key elsewhere in a study, so check the indentation of line 8
          '  on_failure' | 'on_failure' | stands under "components", so check the indentation of line 8
          'actions' | '  actions' | stands under "failure_modes", so check the indentation of line 7
          'histories: ' | 'histories:' | line 2 lacks a colon after its key, or a space after the colon
          'histories: 10' | 'name: Site: north' | this line has a second colon
          'do: replace' | 'do: skip' | Use one of: replace, none.
          'do: replace' | 'do: nome' | Did you mean "none"?
          'histories: 10' | 'step: 1' | into 2,000,001 steps, and the limit is 2,000,000
          'histories: 10' | 'search: {vary: {outage_cost: {from: 0, to: 100000, step: 1}}}' | 100,001 values
          """)
  void theMessageNamesTheCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> Studies.load(STUDY.replace(right, wrong)))
        .hasMessageContaining(message);
  }

  @Test
  void aSweepJustOverItsLimitIsCountedInFull() {
    List<String> flags = List.of("outage_cost=1:1001:1", "downtime_cost=1:1001:1");
    assertThatThrownBy(() -> Sweeper.points("p", Studies.load(STUDY).decisions("p", flags)))
        .hasMessageContaining("1,002,001 points");
  }
}
