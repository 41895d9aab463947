package dev.fettle.input.assets;

import dev.fettle.input.StudyFile;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.key.DeclaredValue;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.section.StudyReader;
import dev.fettle.input.table.Table;
import dev.fettle.model.study.Setting;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The paths and names of a study, which may not be whole until a table's cells are added. */
final class StudyOutline {
  private final Map<String, String> values = new LinkedHashMap<>();

  /** The keys at the top, and every path that the study writes or that leads to one. */
  private final Set<String> paths = new LinkedHashSet<>(StudyPaths.TOP);

  StudyOutline(InputFile study, List<Setting> overrides) {
    StudyFile.values(study, overrides)
        .forEach((path, value) -> values.put(path.replaceFirst("^policies\\.[^.]+\\.", ""), value));
    for (String path : values.keySet()) {
      paths.add(path);
      for (int dot = path.indexOf('.'); dot > 0; dot = path.indexOf('.', dot + 1)) {
        paths.add(path.substring(0, dot));
      }
    }
  }

  /** The paths at which the study writes a single value. */
  Set<String> valuePaths() {
    return values.keySet();
  }

  /** The text that the study writes at a path; empty if it writes none. */
  String value(String path) {
    return values.getOrDefault(path, "");
  }

  List<String> components() {
    return namesUnder("components");
  }

  List<String> conditions() {
    return namesUnder("conditions");
  }

  private List<String> namesUnder(String key) {
    return paths.stream()
        .filter(path -> path.matches(key + "\\.[^.]+"))
        .map(StudyPaths::lastKey)
        .toList();
  }

  /** The study's label for money; empty if it has none. */
  String currency() {
    return values.getOrDefault("currency", "");
  }

  /** The study's own path that a text spells, in any letter case and with any spacing. */
  Optional<String> written(String text) {
    String plain = Table.plain(text);
    return paths.contains(text)
        ? Optional.of(text)
        : paths.stream().filter(path -> Table.plain(path).equals(plain)).findFirst();
  }

  /** The path that a text stands for, which may be one that the study leaves out. */
  Optional<String> path(String text) {
    return written(text)
        .or(
            () ->
                Optional.of(text).filter(path -> path.contains(".") && !declared(path).isEmpty()));
  }

  /** What may stand at a path. One that starts with no key of the study is a policy's. */
  List<DeclaredValue> declared(String path) {
    boolean top = StudyPaths.TOP.stream().anyMatch(key -> StudyPaths.isWithin(path, key));
    return DeclaredValue.at(StudyReader.STUDY, top ? path : "policies.any." + path);
  }

  /** The paths of the failure modes' keys that name a condition. */
  List<String> readersOf(String condition) {
    return values.keySet().stream()
        .filter(path -> path.startsWith("components.") && condition.equals(values.get(path)))
        .toList();
  }
}
