package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.failure.Distribution;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The values that differ between a study's scenarios: those drawn from laws, and from tables. */
public final class Scenarios {
  private final List<UncertainValue> drawn = new ArrayList<>();
  private final List<ScenarioTable> tables = new ArrayList<>();
  private final List<UncertainValue> numbers = new ArrayList<>();

  /** The paths of the uncertain values that have a mistake. */
  private final List<String> unread = new ArrayList<>();

  /** Reads them, and logs their mistakes. */
  Scenarios(Node.Mapping study, StudyResources resources, ReadLog log) {
    Field top = Field.root(study, log);
    for (Field field :
        log.attempt(() -> top.orEmpty(StudyReader.UNCERTAIN.name()).entries()).orElse(List.of())) {
      log.attempt(() -> UncertainValue.read(field))
          .ifPresentOrElse(drawn::add, () -> unread.add(field.key()));
    }
    numbers.addAll(drawn);
    Set<String> paths = new HashSet<>(drawn.stream().map(UncertainValue::path).toList());
    for (Field entry :
        top.find(StudyReader.SCENARIO_TABLE.name()).map(Field::items).orElse(List.of())) {
      log.check(() -> add(new ScenarioTable(entry, resources), paths));
    }
  }

  private void add(ScenarioTable table, Set<String> paths) {
    for (String path : table.paths()) {
      if (!paths.add(path)) {
        throw new InputException(
            table.header(),
            Spelling.quote(path)
                + " gets its values from this table, and also from \"uncertain\" or another column."
                + " Remove one of them.");
      }
    }
    if (!table.paths().isEmpty()) {
      tables.add(table);
      table.numbers().forEach(numbers::add);
    }
  }

  /** Every number that differs between scenarios, each with its own law. */
  public List<UncertainValue> numbers() {
    return numbers;
  }

  /** The paths that the tables set. */
  public List<String> tablePaths() {
    return tables.stream().flatMap(table -> table.paths().stream()).toList();
  }

  boolean isOfTable(Location at) {
    return tables.stream().anyMatch(table -> table.header().file().equals(at.file()));
  }

  boolean isEmpty() {
    return drawn.isEmpty() && tables.isEmpty();
  }

  /** The rows of the longest table; 0 if there is none. */
  int rows() {
    return tables.stream().mapToInt(ScenarioTable::rows).max().orElse(0);
  }

  /** The tables' values for a scenario. */
  public List<Setting> row(int scenario) {
    return tables.stream().flatMap(table -> table.row(scenario).stream()).toList();
  }

  List<Setting> draw(long key, int scenario) {
    return Stream.concat(drawn.stream().map(value -> value.draw(key)), row(scenario).stream())
        .toList();
  }

  /**
   * Values that the file does not give are at their medians. A table never stands in for the rate
   * of a state, which the rule file gives.
   */
  List<Setting> medians(Node.Mapping study, String policy) {
    List<Setting> medians = new ArrayList<>();
    for (UncertainValue value : numbers) {
      boolean ofRules =
          value.law() instanceof Distribution.Sampled
              && value.path().matches(".*\\.states\\.[^.]+");
      if (!ofRules && StudyPaths.find(study, policy, value.path()) == null) {
        medians.add(value.median());
      }
    }
    for (String path : unread) {
      if (StudyPaths.find(study, policy, path) == null) {
        medians.add(SetupFactory.standIn(path));
      }
    }
    return medians;
  }
}
