package dev.fettle.model.study;

import java.util.List;

/**
 * A path that a search or a sweep varies.
 *
 * @param options its values; in a search, the numbers come first and rise
 * @param unit such as {@code h}; empty if it has none
 */
public record Decision(String path, List<Setting> options, String unit) {
  /** How many of the options are numbers. */
  public int numbers() {
    int count = options.size();
    while (count > 0 && !options.get(count - 1).isNumber()) {
      count--;
    }
    return count;
  }
}
