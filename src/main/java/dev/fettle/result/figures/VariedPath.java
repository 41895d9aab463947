package dev.fettle.result.figures;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decision that was varied, and the unit of its numbers.
 *
 * @param path its path, or its name if it has {@code paths}
 * @param paths the paths that it sets together; null if {@code path} is the only one
 */
public record VariedPath(String path, String unit, @Nullable List<String> paths) {
  /** A sentence for each of these decisions that sets several paths. */
  public static List<String> explained(List<VariedPath> varied) {
    return varied.stream()
        .filter(each -> each.paths != null)
        .map(each -> "The decision " + each.path + " sets " + String.join(", ", each.paths) + ".")
        .toList();
  }
}
