package dev.fettle.search;

import dev.fettle.base.Units;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** Says how round a period or an age is, and finds rounder ones near it. */
final class RoundValues {
  /** A rounder value is looked for within this share of the one found. */
  private static final double REACH = 0.2;

  private static final double MONTH = Units.YEAR / 12;
  private static final double WEEK = 168;
  private static final double DAY = 24;

  private RoundValues() {}

  /** The searched values near {@code value} that are rounder than it, the roundest first. */
  static List<Setting> rounder(Decision decision, double value) {
    if (!decision.unit().equals("h") || Double.isNaN(value)) {
      return List.of();
    }
    List<Setting> numbers = decision.options().subList(0, decision.numbers());
    List<Setting> rounder = new ArrayList<>();
    for (double unit : roundUnits(numbers)) {
      if (isMultiple(value, unit)) {
        break;
      }
      numbers.stream()
          .filter(option -> isMultiple(option.number(), unit) && !rounder.contains(option))
          .filter(option -> Math.abs(option.number() - value) < Math.min(unit, REACH * value))
          .sorted(Comparator.comparingDouble(option -> Math.abs(option.number() - value)))
          .forEach(rounder::add);
    }
    return rounder;
  }

  /** What a planner counts in, from the largest unit down, judging by the searched values. */
  private static double[] roundUnits(List<Setting> numbers) {
    DoublePredicate divides =
        unit -> numbers.stream().allMatch(option -> isMultiple(option.number(), unit));
    if (divides.test(MONTH) || (divides.test(MONTH / 10) && !divides.test(10))) {
      return DoubleStream.of(60, 12, 6, 3, 1).map(months -> months * MONTH).toArray();
    }
    if (divides.test(WEEK)) {
      return DoubleStream.of(52, 26, 13, 4, 2).map(weeks -> weeks * WEEK).toArray();
    }
    double unit = divides.test(DAY) && !divides.test(100) ? DAY : 1;
    DoubleStream years = unit == DAY ? DoubleStream.of(Units.YEAR) : DoubleStream.empty();
    return DoubleStream.concat(
            years,
            DoubleStream.of(1e5, 5e4, 1e4, 5000, 1000, 500, 100, 50, 10, 5)
                .map(count -> count * unit))
        .toArray();
  }

  private static boolean isMultiple(double value, double unit) {
    return Math.abs(value / unit - Math.rint(value / unit)) < 1e-9;
  }
}
