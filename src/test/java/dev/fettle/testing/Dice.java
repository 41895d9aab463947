package dev.fettle.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Seeded choices among pieces of a study. An empty text stands for a piece that is left out. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  String pick(String... options) {
    return options[below(options.length)];
  }

  String maybe(String text) {
    return pick("", "", text);
  }

  String duration() {
    return pick(
        "0",
        "25",
        "150",
        "{exponential: {mean: 80}}",
        "{uniform: {min: 5, max: 300}}",
        "{lognormal: {mean: 60, sd: 40}}");
  }

  static String map(String... entries) {
    return Arrays.stream(entries)
        .filter(entry -> !entry.isEmpty())
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
