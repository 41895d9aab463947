package dev.fettle.result.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Joint draws of fitted values. The same place in each column belongs to the same scenario.
 *
 * @param cells for each study path, its values as a study would have them
 */
public record ScenarioColumns(Map<String, List<String>> cells) {
  public static final ScenarioColumns NONE = new ScenarioColumns(Map.of());

  /** These columns, followed by some others. */
  public ScenarioColumns and(ScenarioColumns others) {
    Map<String, List<String>> all = new LinkedHashMap<>(cells);
    all.putAll(others.cells);
    return new ScenarioColumns(all);
  }
}
