package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.table.Table;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deals with the numbers, such as -9999, that loggers write in place of a missing value. */
final class MissingCodes {
  /** Where integers overflow, and what common sensors and loggers send for a fault. */
  private static final Set<Double> OTHER_CODES =
      Set.of(
          -1.0,
          -9.0,
          -127.0,
          -128.0,
          -273.15,
          3276.7,
          -3276.8,
          6553.5,
          327.67,
          -327.68,
          655.35,
          32767.0,
          -32767.0,
          -32768.0,
          65535.0,
          6999.0,
          -6999.0,
          7999.0,
          -7999.0,
          9900.0,
          -9900.0,
          2147483647.0,
          -2147483648.0,
          4294967295.0);

  private MissingCodes() {}

  /** A column's numbers, with NaN for the declared codes, which are numbers or words. */
  static double[] read(Table table, int column, List<String> declared) {
    Set<String> words =
        declared.stream().map(code -> code.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    double[] values;
    try {
      values = table.numbers(column, words);
    } catch (InputException unreadable) {
      refuseUndeclaredWord(table, column, words);
      throw unreadable;
    }
    for (String code : declared) {
      double number = Units.number(code);
      Arrays.setAll(values, row -> values[row] == number ? Double.NaN : values[row]);
    }
    return values;
  }

  /** A historian writes a word such as "I/O Timeout" where it has no value. */
  private static void refuseUndeclaredWord(Table table, int column, Set<String> declared) {
    List<String> words =
        table.words(column).stream()
            .filter(word -> !declared.contains(word.toLowerCase(Locale.ROOT)))
            .toList();
    if (!words.isEmpty()
        && table.holdsNumbers(column)
        && words.stream().allMatch(word -> word.matches("\\D+"))) {
      int row = 0;
      while (!table.cell(row, column).equals(words.get(0))) {
        row++;
      }
      throw table.error(
          row,
          column,
          "is not a number. Correct it or, if it stands for a missing value, write missing: "
              + words.stream()
                  .limit(5)
                  .map(Spelling::quote)
                  .collect(Collectors.joining(", ", "[", "]"))
              + ".");
    }
  }

  /** The values that look like codes, and lie far from all the others. */
  static List<Double> suspects(double[] values) {
    DoubleSummaryStatistics others =
        Arrays.stream(values).filter(v -> !Double.isNaN(v) && !mayBeCode(v)).summaryStatistics();
    if (others.getCount() == 0) {
      return List.of();
    }
    return Arrays.stream(values)
        .filter(value -> value < others.getMin() || value > others.getMax())
        .distinct()
        .filter(code -> isApart(code, others))
        .sorted()
        .boxed()
        .toList();
  }

  private static boolean mayBeCode(double value) {
    double size = Math.abs(value);
    if (size < 99 && value != -1 && value != -9 && value != -9.9 && value != -9.99) {
      return false;
    }
    long hundredths = Math.round(size * 100);
    boolean repeated = size >= 99 && size < 1e9 && hasOneDigit(hundredths);
    return size < 99
        || size >= 1e20
        || repeated
        || (value < 0 && size % 100 == 0)
        || OTHER_CODES.contains(value);
  }

  /** Whether the digits, without the zeros at the end, are two or more nines, eights or sevens. */
  private static boolean hasOneDigit(long number) {
    long rest = number;
    while (rest % 10 == 0) {
      rest /= 10;
    }
    long digit = rest % 10;
    int count = 0;
    for (; rest % 10 == digit; rest /= 10) {
      count++;
    }
    return rest == 0 && (digit == 9 ? count >= 2 : digit >= 7 && count >= 3);
  }

  private static boolean isApart(double code, DoubleSummaryStatistics others) {
    double range = others.getMax() - others.getMin();
    double gap = code < others.getMin() ? others.getMin() - code : code - others.getMax();
    if (code <= -99 && others.getMin() >= 0) {
      return true;
    }
    // A load or a humidity may well be 99, and a temperature -1.
    return (code > -99 && code < 100)
        ? gap > 2 * range && gap > 0.5 * Math.abs(others.getAverage()) && range > 0
        : gap > 0.5 * range && gap > 0.1 * Math.abs(code);
  }

  static Problem warning(Table table, int column, double[] values, List<Double> codes) {
    int[] rows = IntStream.range(0, values.length).filter(r -> codes.contains(values[r])).toArray();
    return Problem.warning(
        "missing_code",
        table.at(rows[0]),
        "column "
            + Spelling.quote(table.headers().get(column))
            + " has "
            + codes.stream().map(Numbers::exact).collect(Collectors.joining(" and "))
            + (rows.length == 1
                ? " on line "
                : " in " + Numbers.count(rows.length, "row", "rows") + ", first on line ")
            + table.at(rows[0]).line()
            + ". That looks like a code for a missing value, but is used as a real one. Write"
            + " missing: "
            + asList(codes)
            + " to leave it out, or missing: [] if it is real.");
  }

  static String asList(List<Double> codes) {
    return codes.stream().map(Numbers::exact).collect(Collectors.joining(", ", "[", "]"));
  }
}
