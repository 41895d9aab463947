package dev.fettle.input;

import dev.fettle.base.Units;
import dev.fettle.base.words.TimeUnit;
import dev.fettle.base.words.TimeWords;
import dev.fettle.input.tree.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the units in which a study writes the times of its policies. */
final class WrittenTimes {
  private final List<TimeWords.Written> found = new ArrayList<>();

  private WrittenTimes() {}

  /** {@code flags} are those of {@code --vary}, whose units go before the study's. */
  static TimeWords of(Node.Mapping study, List<String> flags) {
    WrittenTimes times = new WrittenTimes();
    flags.forEach(times::addFlag);
    times.add(study.get("policies"));
    times.add(study.mapping("search").get("vary"));
    times.add(study.get("shutdowns"));
    return new TimeWords(
        times.found.stream()
            .distinct()
            .sorted(Comparator.comparing(each -> each.unit() == null))
            .toList(),
        TimeUnit.writtenIn(text(study.get("mission"))).orElse(null));
  }

  private static String text(@Nullable Node node) {
    return node instanceof Node.Scalar scalar ? scalar.text() : "";
  }

  private void addFlag(String flag) {
    String values = flag.substring(flag.indexOf('=') + 1);
    String[] range = values.split(":", -1);
    if (range.length == 3) {
      addRange(range[0].strip(), range[1].strip(), range[2].strip());
    } else {
      Arrays.stream(values.split("[,\\[\\]]", -1))
          .map(String::strip)
          .forEach(value -> addRange(value, value, ""));
    }
  }

  private void add(@Nullable Node node) {
    if (node instanceof Node.Mapping mapping) {
      mapping.entries().entrySet().stream()
          .filter(entry -> !entry.getKey().equals("step"))
          .forEach(entry -> add(entry.getValue().value()));
      addRange(text(mapping.get("from")), text(mapping.get("to")), text(mapping.get("step")));
    } else if (node instanceof Node.Sequence list) {
      list.items().forEach(this::add);
    } else {
      addRange(text(node), text(node), "");
    }
  }

  /** A range's values take the unit of its step, or else that of its start. */
  private void addRange(String from, String to, String step) {
    if (!Double.isNaN(Units.hours(from) + Units.hours(to))) {
      found.add(
          new TimeWords.Written(
              Units.hours(from),
              Units.hours(to),
              step.isEmpty() ? 0 : Units.hours(step),
              TimeUnit.writtenIn(step.isEmpty() ? from : step).orElse(null)));
    }
  }
}
