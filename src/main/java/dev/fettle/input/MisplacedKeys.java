package dev.fettle.input;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.section.StudyPaths;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a slip of indentation that leaves valid YAML, with a key at the wrong level. */
final class MisplacedKeys {
  private static final Pattern FIRST_KEY = Pattern.compile(" *+([^\\s#:][^#:]*+):");
  private static final List<String> OWN_NAMES =
      List.of("components", "failure_modes", "actions", "inspections");

  private final String file;
  private final List<String> lines;

  MisplacedKeys(InputFile study) {
    file = study.name();
    lines = study.text().lines().toList();
  }

  /** Adds the likely cause to an unknown name, if a key seems to stand at the wrong level. */
  Problem explained(Problem problem) {
    int line = problem.at().line();
    if (!problem.kind().equals("unknown_name")
        || !problem.at().file().equals(file)
        || line < 1
        || line > lines.size()) {
      return problem;
    }
    Matcher key = keyOn(line - 1);
    if (key.lookingAt()
        && key.start(1) + 1 == problem.at().column()
        && StudyPaths.keys().isKey(key.group(1))) {
      return with(problem, key.group(1), " is a key elsewhere in a study", line);
    }
    // A component's key that has slipped among the user's own names is taken for one of them.
    for (int own = line - 1; own >= 0; own = parentOf(own)) {
      int parent = parentOf(own);
      if (parent >= 0
          && StudyPaths.isKeyOfComponent(nameOn(own))
          && OWN_NAMES.contains(nameOn(parent))) {
        String where =
            " belongs to a component, but stands under " + Spelling.quote(nameOn(parent));
        return with(problem, nameOn(own), where, own + 1);
      }
    }
    return problem;
  }

  private static Problem with(Problem problem, String key, String where, int line) {
    return Problem.error(
        problem.kind(),
        problem.at(),
        problem.message()
            + " "
            + Spelling.quote(key)
            + where
            + ", so check the indentation of line "
            + line
            + ".");
  }

  private Matcher keyOn(int index) {
    return FIRST_KEY.matcher(lines.get(index));
  }

  private String nameOn(int index) {
    Matcher key = keyOn(index);
    return key.lookingAt() ? key.group(1) : "";
  }

  /** The index of the nearest line above whose key is indented less; -1 if there is none. */
  private int parentOf(int index) {
    int above = index - 1;
    while (above >= 0 && (indent(above) >= indent(index) || nameOn(above).isEmpty())) {
      above--;
    }
    return above;
  }

  private int indent(int index) {
    return lines.get(index).length() - lines.get(index).stripLeading().length();
  }
}
