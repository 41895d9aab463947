package dev.fettle.calibration.evidence;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.Duty;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Cuts a condition, or the age, into a few bands. Each word that it can be is a band too. */
final class ConditionBands {
  private static final int BANDS = 4;

  /** A condition with no more values than this has a band for each. */
  private static final int FEW_VALUES = 6;

  private final String name;

  /** Its index among the records' conditions; -1 for the age. */
  private final int condition;

  /** The least value of each band but the first. */
  private final double[] edges;

  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> words = new HashMap<>();

  /** The bands of the age, in the records' unit. */
  ConditionBands(LifeRecords records, String unit, double hoursPerUnit) {
    name = "age (" + unit + ")";
    condition = -1;
    double longest = records.longestLife() / hoursPerUnit;
    double[] ages = round(IntStream.range(1, BANDS).mapToDouble(i -> longest * i / BANDS), 2);
    label(ages);
    edges = MathArrays.scale(hoursPerUnit, ages);
  }

  ConditionBands(LifeRecords records, int condition) {
    name = records.conditions().get(condition);
    this.condition = condition;
    DoubleStream.Builder all = DoubleStream.builder();
    Set<String> named = new TreeSet<>();
    boolean varies = false;
    for (WatchedLife life : records.lives()) {
      Duty.Level level = records.duties().get(life.duty()).levels().get(condition);
      Condition numbers = level.numbers();
      if (numbers == null) {
        named.add(level.word());
        continue;
      }
      varies |= numbers instanceof Series;
      IntStream.range(0, BANDS)
          .forEach(i -> all.add(numbers.value(life.end() * (i + 0.5) / BANDS)));
    }
    double[] values = all.build().sorted().toArray();
    double[] distinct = Arrays.stream(values).distinct().toArray();
    if (distinct.length <= FEW_VALUES && !varies) {
      edges = Arrays.stream(distinct).skip(1).toArray();
      Arrays.stream(distinct).forEach(value -> labels.add(Numbers.readable(value)));
    } else {
      edges =
          round(
              IntStream.range(1, BANDS)
                  .mapToDouble(i -> values[values.length * i / BANDS])
                  .filter(edge -> edge > values[0]),
              3);
      label(edges);
    }
    for (String word : named) {
      words.put(word, labels.size());
      labels.add(word);
    }
  }

  private static double[] round(DoubleStream values, int digits) {
    return values.map(value -> Units.number(Numbers.rounded(value, digits))).distinct().toArray();
  }

  private void label(double[] ends) {
    labels.add(ends.length == 0 ? "any value" : "below " + Numbers.readable(ends[0]));
    for (int i = 0; i < ends.length; i++) {
      labels.add(
          Numbers.readable(ends[i])
              + (i + 1 < ends.length ? " to " + Numbers.readable(ends[i + 1]) : " or more"));
    }
  }

  String name() {
    return name;
  }

  List<String> labels() {
    return labels;
  }

  /** The band that a life under this duty is in at an age. */
  int at(Duty duty, double age) {
    double value = age;
    if (condition >= 0) {
      Duty.Level level = duty.levels().get(condition);
      Condition numbers = level.numbers();
      if (numbers == null) {
        return words.getOrDefault(level.word(), 0);
      }
      value = numbers.value(age);
    }
    int found = Arrays.binarySearch(edges, value);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
