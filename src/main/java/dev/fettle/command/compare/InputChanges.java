package dev.fettle.command.compare;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dev.fettle.base.Units;
import dev.fettle.command.RunOptions;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.InputFile;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Comparison;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists what differs between the inputs of two stored results. */
final class InputChanges {
  private static final Pattern TASK = Pattern.compile("(policies\\..+?\\.tasks)\\.(.+)\\.do");

  private static final int MOST_LINES = 20_000;

  private final String label;
  private final StoredResult before;
  private final StoredResult after;
  private final Consumer<String> warnings;
  private final List<Comparison.Change> changes = new ArrayList<>();

  private InputChanges(
      String label, StoredResult before, StoredResult after, Consumer<String> warnings) {
    this.label = label;
    this.before = before;
    this.after = after;
    this.warnings = warnings;
  }

  static List<Comparison.Change> between(
      StoredResult before, StoredResult after, String label, Consumer<String> warnings) {
    InputChanges found = new InputChanges(label, before, after, warnings);
    found.study();
    found.files();
    return found.changes;
  }

  private void add(String kind, String where, String old, String fresh) {
    changes.add(new Comparison.Change(label, kind, where, old, fresh));
  }

  private Optional<InputFile> copy(StoredResult result, Outcome.Source input) {
    Optional<InputFile> copy = result.copy(input);
    if (copy.isEmpty()) {
      warnings.accept(
          result.path()
              + ": its copy of "
              + name(input)
              + " is missing or has been edited, so what differed in it cannot be shown.");
    }
    return copy;
  }

  /** A result's first input is its study. The seed and the histories are those that were used. */
  private Optional<Map<String, String>> values(StoredResult result) {
    return result.inputs().stream()
        .findFirst()
        .flatMap(input -> copy(result, input))
        .map(
            file -> {
              Map<String, String> values =
                  StudyFile.values(file, RunOptions.of(result.terms().overrides()).settings());
              values.put("seed", String.valueOf(result.terms().seed()));
              values.put("histories", String.valueOf(result.terms().histories()));
              return values;
            });
  }

  private void study() {
    Optional<Map<String, String>> old = values(before);
    Optional<Map<String, String>> fresh = values(after);
    if (old.isEmpty() || fresh.isEmpty()) {
      return;
    }
    Stream.concat(old.get().keySet().stream(), fresh.get().keySet().stream())
        .distinct()
        .forEach(
            path -> {
              String was = old.get().getOrDefault(path, "");
              String is = fresh.get().getOrDefault(path, "");
              if (!was.equals(is) && (path.equals("seed") || !meanTheSame(was, is))) {
                add("value", path, was, is);
              }
            });
    orderOfTasks(tasks(old.get()), tasks(fresh.get()));
  }

  /** Tasks that fall due together go in the file's order, so that order is an input too. */
  private void orderOfTasks(Map<String, Set<String>> old, Map<String, Set<String>> fresh) {
    old.forEach(
        (path, was) -> {
          Set<String> is = fresh.getOrDefault(path, Set.of());
          if (!was.stream()
              .filter(is::contains)
              .toList()
              .equals(is.stream().filter(was::contains).toList())) {
            add(
                "value",
                path,
                "in the order " + String.join(", ", was),
                "in the order " + String.join(", ", is));
          }
        });
  }

  /** The names under each path that holds tasks, in their order. */
  private static Map<String, Set<String>> tasks(Map<String, String> values) {
    Map<String, Set<String>> tasks = new LinkedHashMap<>();
    for (String path : values.keySet()) {
      Matcher task = TASK.matcher(path);
      if (task.matches()) {
        tasks.computeIfAbsent(task.group(1), key -> new LinkedHashSet<>()).add(task.group(2));
      }
    }
    return tasks;
  }

  /** Whether two values differ only in the units of their numbers, also within a list. */
  private static boolean meanTheSame(String was, String is) {
    String[] old = pieces(was);
    String[] fresh = pieces(is);
    return old.length == fresh.length
        && IntStream.range(0, old.length)
            .allMatch(i -> old[i].equals(fresh[i]) || size(old[i]) == size(fresh[i]));
  }

  /** A list is cut into its values and the signs between them. */
  private static String[] pieces(String value) {
    return value.startsWith("[")
        ? value.split("(?<=[\\[{]|[,:] )|(?=[\\]}]|[,:] )", -1)
        : new String[] {value};
  }

  /** A value as a number, so that 2 d equals 48 h and 40% equals 0.4; NaN for any other text. */
  private static double size(String text) {
    return text.endsWith("%") ? Units.number(text.replaceFirst("\\h*%$", "e-2")) : Units.size(text);
  }

  private static String name(Outcome.Source input) {
    return input.file().substring(input.file().lastIndexOf('/') + 1);
  }

  /**
   * Pairs the files by their path, then by their content, and then by their name. If one file of a
   * kind is left on each side, it is taken to have been renamed.
   */
  private void files() {
    List<Outcome.Source> old = new ArrayList<>(before.inputs().stream().skip(1).toList());
    List<Outcome.Source> fresh = new ArrayList<>(after.inputs().stream().skip(1).toList());
    List<Function<Outcome.Source, String>> keys =
        List.of(
            Outcome.Source::file,
            Outcome.Source::sha256,
            InputChanges::name,
            input -> String.valueOf(isRules(input)));
    for (Function<Outcome.Source, String> key : keys) {
      for (Outcome.Source input : List.copyOf(fresh)) {
        List<Outcome.Source> alike =
            old.stream().filter(other -> key.apply(other).equals(key.apply(input))).toList();
        if (alike.size() == 1) {
          old.remove(alike.get(0));
          fresh.remove(input);
          pair(alike.get(0), input);
        }
      }
    }
    old.forEach(input -> add("file", name(input), "read", ""));
    fresh.forEach(input -> add("file", name(input), "", "read"));
  }

  private static boolean isRules(Outcome.Source input) {
    return !name(input).matches("(?i).*\\.(csv|tsv|txt|xlsx)");
  }

  private void pair(Outcome.Source old, Outcome.Source fresh) {
    if (old.sha256().equals(fresh.sha256())) {
      return;
    }
    Function<InputFile, List<String>> lines =
        file ->
            file.bytes().length > InputFile.MOST_TEXT_BYTES
                ? List.of()
                : file.text().lines().map(line -> line.strip().replaceAll("\\s+", " ")).toList();
    List<String> was = isRules(old) ? copy(before, old).map(lines).orElse(List.of()) : List.of();
    List<String> is = isRules(fresh) ? copy(after, fresh).map(lines).orElse(List.of()) : List.of();
    if (was.isEmpty() || is.isEmpty() || was.size() + is.size() > MOST_LINES) {
      add(
          "file",
          name(fresh),
          "SHA-256 " + old.sha256().replaceAll("(.{12}).+", "$1…"),
          "SHA-256 " + fresh.sha256().replaceAll("(.{12}).+", "$1…"));
      return;
    }
    for (AbstractDelta<String> delta : DiffUtils.diff(was, is).getDeltas()) {
      List<String> removed = delta.getSource().getLines();
      List<String> added = delta.getTarget().getLines();
      for (int i = 0; i < Math.max(removed.size(), added.size()); i++) {
        String from = i < removed.size() ? removed.get(i) : "";
        String to = i < added.size() ? added.get(i) : "";
        if (!from.equals(to)) {
          add(
              "line",
              name(fresh)
                  + ":"
                  + ((i < added.size() ? delta.getTarget() : delta.getSource()).getPosition()
                      + i
                      + 1),
              from,
              to);
        }
      }
    }
  }
}
