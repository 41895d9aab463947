package dev.fettle.base.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @Test
  void eachRangeKeepsItsOwnUnit() {
    TimeWords times =
        new TimeWords(
            List.of(
                new TimeWords.Written(500, 20_000, 100, TimeUnit.HOURS),
                new TimeWords.Written(168, 1680, 168, TimeUnit.WEEKS),
                new TimeWords.Written(24, 24, 0, TimeUnit.DAYS)),
            null);
    assertThat(times.text(4800)).isEqualTo("4,800 h");
    assertThat(times.text(1344)).isEqualTo("8 weeks");
    assertThat(times.text(24)).isEqualTo("1 day");
    assertThat(times.text(Units.NEVER)).isEqualTo("never");
    assertThat(TimeWords.HOURS.text(8760)).isEqualTo("8,760 h");
  }

  @Property(tries = 300, seed = "1")
  void aTimeForAStudyReadsBackAsTheSameHours(
      @ForAll TimeUnit unit, @ForAll @IntRange(min = 1, max = 100_000) int hundredths) {
    double hours = hundredths / 100.0 / unit.count(1);
    TimeWords times = new TimeWords(List.of(new TimeWords.Written(0, 1e9, 0, unit)), null);
    assertThat(Units.hours(times.yaml(hours))).isEqualTo(hours);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "128,000|£|£128,000",
        "-40 ± 2|US$|-US$40 ± 2",
        "< 3|€|< €3",
        "12|EUR|12 EUR",
        "12|k€|12 k€",
        "12|M€|12 M€",
        "12|''|12"
      })
  void aSignGoesBeforeAnAmountAndALabelAfterIt(String number, String currency, String money) {
    assertThat(Numbers.money(number, currency)).isEqualTo(money);
  }

  @ParameterizedTest
  @CsvSource({
    "pump_a.inspect_every, pump_a: time between inspections",
    "seals.when_found.medium, seals: action if found medium",
    "drive.tasks.oil.every, drive: interval of the oil task",
    "spares.kit.stock, kit: number of spares in stock",
    "components.fan.on_failure.cost, fan: cost of a failure",
    "downtime_cost, downtime cost"
  })
  void aPathIsNamedInWords(String path, String label) {
    assertThat(DecisionWords.of(path).label()).isEqualTo(label);
  }
}
