package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A path may add a condition that the study leaves open. One that nothing reads is misspelt. */
public final class AddedConditions {
  private AddedConditions() {}

  static Map<String, Node.Entry> of(Node.Mapping study) {
    return study.mapping(StudyReader.CONDITIONS.name()).entries();
  }

  /**
   * Checks the conditions that all policies have, from {@code --set} or {@code uncertain}. It is
   * enough that one policy reads them.
   *
   * @param readings one for each policy
   */
  public static void check(List<ReadLog> readings, Node.Mapping study, String file) {
    Map<String, Location> unread = new LinkedHashMap<>(readings.get(0).unreadConditions);
    readings.forEach(log -> unread.keySet().retainAll(log.unreadConditions.keySet()));
    check(
        unread,
        of(study).entrySet().stream()
            .filter(condition -> condition.getValue().at().file().equals(file))
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Refuses the {@code unread} conditions that are not among those {@code written} before. */
  static void check(Map<String, Location> unread, Collection<String> written) {
    List<Problem> mistakes =
        unread.entrySet().stream()
            .filter(condition -> !written.contains(condition.getKey()))
            .map(
                condition ->
                    Problem.error(
                        "unknown_name",
                        condition.getValue(),
                        "unknown condition "
                            + Spelling.quote(condition.getKey())
                            + ". The study does not have it, and no failure mode reads it. "
                            + Spelling.hint(condition.getKey(), written)))
            .toList();
    if (!mistakes.isEmpty()) {
      throw new InputException(mistakes);
    }
  }
}
