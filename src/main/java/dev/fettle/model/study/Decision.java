package dev.fettle.model.study;

import java.util.List;

/**
 * A path that a search or a sweep varies, or several that take the same value.
 *
 * @param path the path, or the name that the study gives to several
 * @param options its values; in a search, the numbers come first and rise
 * @param unit such as {@code h}; empty if it has none
 */
public record Decision(String path, List<Setting> options, String unit) {
  /** Its paths if it has a name of its own, and otherwise none. */
  public List<Link> links() {
    return options.get(0).links();
  }

  /** The paths that it sets. */
  public List<String> paths() {
    return options.get(0).parts().stream().map(Setting::path).toList();
  }

  /** How many of the options are numbers. */
  public int numbers() {
    int count = options.size();
    while (count > 0 && !options.get(count - 1).isNumber()) {
      count--;
    }
    return count;
  }
}
