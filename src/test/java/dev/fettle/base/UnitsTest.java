package dev.fettle.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "90 min, 1.5",
    "2 d, 48",
    "3 weeks, 504",
    "6 months, 4380",
    "1.5 years, 13140",
    "1e3, 1000",
    "120min, 2",
    "0.1 d, 2.4",
    "3 m, NaN",
    "5f, NaN",
    "NaN, NaN",
    "0x10, NaN"
  })
  void timesAreHours(String text, double hours) {
    assertThat((Double) Units.hours(text)).isEqualTo((Double) hours);
  }

  @ParameterizedTest
  @CsvSource({"0.024 /day, 0.001", "8.76 per year, 0.001", "150 FIT, 1.5e-7", "1e-5, 1e-5"})
  void ratesArePerHour(String text, double rate) {
    assertThat(Units.perHour(text)).isCloseTo(rate, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "75617.93 | 83 | 75,620 ± 80",
        "0.74314 | 0.0015 | 0.7431 ± 0.0015",
        "-1234.5 | 400 | -1,200 ± 400",
        "12.5 | 0 | 12.5",
        "3.14e-7 | 4e-8 | 3.1e-7 ± 4e-8"
      })
  void numbersHaveNoMoreDigitsThanTheirError(double value, double error, String text) {
    assertThat(Numbers.withError(value, error)).isEqualTo(text);
  }
}
