package dev.fettle.testing;

import static dev.fettle.testing.Dice.map;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the common causes and the shared loads of a random study. */
final class RandomDependence {
  private final Dice dice;
  private final int quarters;

  /** The number of copies of each component. */
  private final List<Integer> copies = new ArrayList<>();

  /** Each kind of group is used with a chance of so many in four. */
  RandomDependence(Dice dice, int quarters) {
    this.dice = dice;
    this.quarters = quarters;
  }

  void addComponent(int count) {
    copies.add(count);
  }

  String commonCauses() {
    if (size(0) < 2 || dice.below(4) >= quarters) {
      return "";
    }
    return "common_causes: "
        + map(
            "make: {of: " + members(0) + ", beta: " + dice.pick("0.2", "0.6") + "}",
            size(1) < 2 ? "" : dice.maybe("room: {of: " + members(1) + ", beta: 0.4}"));
  }

  String sharedLoads() {
    if (size(0) < 2 || dice.below(4) >= quarters) {
      return "";
    }
    return "shared_loads: "
        + map("duty: " + load(0), size(1) < 2 ? "" : dice.maybe("peak: " + load(1)));
  }

  private String load(int first) {
    String paces =
        IntStream.range(0, size(first))
            .mapToObj(
                down ->
                    down == 0 ? dice.pick("1", "1", "0.5", "1.5") : dice.pick("1", "1.3", "2", "4"))
            .collect(Collectors.joining(", ", "[", "]"));
    return map("of: " + members(first), "pace: " + paces);
  }

  /** A group has all the components from its first on. */
  private String members(int first) {
    return IntStream.range(first, copies.size())
        .mapToObj(c -> "c" + c)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private int size(int first) {
    return copies.stream().skip(first).mapToInt(Integer::intValue).sum();
  }
}
