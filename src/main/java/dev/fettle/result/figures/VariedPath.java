package dev.fettle.result.figures;

import dev.fettle.base.Spelling;
import dev.fettle.base.words.DecisionWords;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A decision that was varied, and the unit of its numbers.
 *
 * @param path its path, or its name if it has {@code paths}
 * @param paths the paths that it sets together; null if {@code path} is the only one
 */
public record VariedPath(String path, String unit, @Nullable List<String> paths) {
  /** What it decides, in words for a table or an axis. */
  public String label() {
    return paths == null ? DecisionWords.of(path).label() : DecisionWords.label(path, paths);
  }

  /** What it decides, in words for a sentence. */
  public String phrase() {
    return paths == null ? DecisionWords.of(path).phrase() : "the decision " + Spelling.quote(path);
  }

  /** A sentence for each of these decisions that sets several paths. */
  public static List<String> explained(List<VariedPath> varied) {
    return varied.stream()
        .filter(each -> each.paths != null)
        .map(
            each ->
                "The decision "
                    + Spelling.quote(each.path)
                    + " sets "
                    + each.paths.stream()
                        .map(path -> DecisionWords.of(path).phrase())
                        .collect(Collectors.joining(", and "))
                    + ".")
        .toList();
  }
}
