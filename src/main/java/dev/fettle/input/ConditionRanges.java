package dev.fettle.input;

import dev.fettle.base.Location;
import dev.fettle.condition.Series;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Variable;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Says how far conditions and the rules' constant inputs move. They have no unit in a study, so
 * that depends on what reads them.
 */
final class ConditionRanges {
  private static final String CONDITIONS = "conditions.";

  /** A record's {@code offset}, or its {@code scale} and then the offset that is scaled with it. */
  record Recorded(List<Quantity> quantities, InputRange range) {}

  /** An input of the rules, with what feeds it. */
  private record Reader(Variable input, RuleChain.Measured source) {}

  private final ReadLog notes;
  private final double mission;
  private final List<String> names;

  /** The place of each record, by its path. */
  private final Map<String, Location> records = new LinkedHashMap<>();

  /** The first input of the rules that reads each condition or constant, by its path. */
  private final Map<String, Reader> readers = new HashMap<>();

  ConditionRanges(Node.Mapping tree, Setup setup, ReadLog notes) {
    this.notes = notes;
    mission = setup.grid().mission();
    List<Field> conditions = Field.root(tree, new ReadLog()).orEmpty("conditions").entries();
    names = conditions.stream().map(Field::key).toList();
    for (Field condition : conditions) {
      ConditionReader.repeatKeys(condition, CONDITIONS + condition.key())
          .forEach(key -> records.put(parent(key), condition.at()));
    }
    for (Component component : setup.components()) {
      for (Component.FailureMode mode : component.modes()) {
        String path =
            mode.pathOfRules("components." + component.name() + ".failure_modes." + mode.name());
        mode.model()
            .rules()
            .ifPresent(chain -> chain.links().forEach(link -> addReaders(path, link)));
      }
    }
  }

  private void addReaders(String mode, RuleChain.Link link) {
    for (int i = 0; i < link.sources().size(); i++) {
      if (link.sources().get(i) instanceof RuleChain.Measured source) {
        Variable input = link.rules().block().inputs().get(i);
        String constant = mode + ".inputs." + input.name();
        readers.putIfAbsent(
            notes.quantities.containsKey(constant) ? constant : CONDITIONS + source.name(),
            new Reader(input, source));
      }
    }
  }

  static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  /** The name of the condition to which a path belongs. Names may hold dots. */
  private Optional<String> conditionOf(String path) {
    return names.stream()
        .filter(name -> StudyPaths.isWithin(path, CONDITIONS + name))
        .reduce((a, b) -> a.length() > b.length() ? a : b);
  }

  private Optional<Reader> readerOf(String path) {
    return Optional.ofNullable(readers.get(conditionOf(path).map(CONDITIONS::concat).orElse(path)));
  }

  private boolean isTemperature(String path) {
    return conditionOf(path).stream()
        .flatMap(name -> notes.conditionBounds.getOrDefault(name, Set.of()).stream())
        .anyMatch(Bound::isCelsius);
  }

  /** The kind of input at a path, if it is part of a condition or feeds the rules. */
  Optional<String> kind(String path) {
    return conditionOf(path)
        .map(name -> "condition")
        .or(() -> readerOf(path).map(reader -> "rule_input"));
  }

  /** Whether the rules read it as a code, for which only the listed values have a meaning. */
  boolean isCode(String path) {
    return readerOf(path).filter(reader -> reader.input().isDiscrete()).isPresent();
  }

  boolean isOfRecord(String path) {
    return records.containsKey(parent(path));
  }

  /**
   * The range of a number that is a level of a condition or of a rule's input. A spread or a time
   * is not a level.
   */
  Optional<InputRange> level(Quantity quantity) {
    String path = quantity.path();
    if (quantity.kind() != Quantity.Kind.NUMBER || path.endsWith(".mean_reverting.sd")) {
      return Optional.empty();
    }
    if (isTemperature(path)) {
      return Optional.of(InputRange.ofTemperature(quantity.value()));
    }
    return readerOf(path).map(reader -> InputRange.onScaleOf(reader.input(), quantity.value()));
  }

  /** Every record, whether or not the study gives it a scale or an offset. */
  List<Recorded> records() {
    List<Recorded> all = new ArrayList<>();
    records.forEach(
        (path, at) -> {
          Quantity scale = written(path + ".scale", 1, at);
          Quantity offset = written(path + ".offset", 0, at);
          all.add(
              shift(path, offset.value())
                  .map(range -> new Recorded(List.of(offset), range))
                  .orElse(
                      new Recorded(
                          List.of(scale, offset), InputRange.inProportion(scale.value()))));
        });
    return all;
  }

  private Quantity written(String path, double otherwise, Location at) {
    return notes.quantities.getOrDefault(
        path, new Quantity(path, Quantity.Kind.NUMBER, otherwise, Bound.ANY, at));
  }

  /** The range of a record's offset; empty if the record is to be scaled instead. */
  private Optional<InputRange> shift(String path, double offset) {
    if (isTemperature(path)) {
      return Optional.of(InputRange.ofTemperature(offset));
    }
    return readerOf(path)
        .filter(this::hasRoomToShift)
        .map(reader -> InputRange.stepOn(reader.input()))
        .map(step -> new InputRange(InputRange.BY_SCALE, false, offset - step, offset + step));
  }

  /** A record of dust that comes close to 0 would turn negative if it were shifted down. */
  private boolean hasRoomToShift(Reader reader) {
    double step = InputRange.stepOn(reader.input());
    double least = reader.source().condition().value(0);
    if (reader.source().condition() instanceof Series series) {
      double until = Math.min(mission, series.period());
      least = series.rowTimes(until).map(series::value).reduce(least, Math::min);
    }
    return step > 0 && (least < 0 || least >= step || InputRange.floorOf(reader.input()) < 0);
  }
}
