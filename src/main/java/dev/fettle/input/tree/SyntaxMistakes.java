package dev.fettle.input.tree;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Puts what the YAML and JSON parsers refuse into plain words. */
final class SyntaxMistakes {
  private static final Pattern NO_CONTENT = Pattern.compile("\\s*(#.*)?");
  private static final Pattern OPENS_BLOCK = Pattern.compile("[^#]*:(\\s+&\\S+)?\\s*(#.*)?");
  private static final Pattern KEY_OR_ITEM = Pattern.compile(" *(- .*|[^\\s#{\\[][^#]*?:(\\s.*)?)");

  private static final String LACKS_COLON =
      " lacks a colon after its key, or a space after the colon.";

  private SyntaxMistakes() {}

  static Problem explain(JsonProcessingException problem, String text, boolean json, String file) {
    JsonLocation place = problem.getLocation();
    Location at =
        place == null
            ? Location.of(file)
            : new Location(file, place.getLineNr(), place.getColumnNr());
    String cause =
        problem
            .getOriginalMessage()
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("\\s*\\((start marker|for \\w+ starting) at .*", "");
    if (problem.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
      at =
          new Location(
              file, yaml.getProblemMark().getLine() + 1, yaml.getProblemMark().getColumn() + 1);
      boolean earlier =
          yaml.getContextMark() != null && yaml.getContextMark().getLine() + 1 < at.line();
      cause =
          yaml.getProblem()
              + (earlier
                  ? ", in what starts on line " + (yaml.getContextMark().getLine() + 1)
                  : "");
    }
    List<String> lines = text.lines().limit(Math.max(0, at.line())).toList();
    String line = at.line() > 0 && lines.size() == at.line() ? lines.get(at.line() - 1) : "";
    String message =
        json
            ? "this is not valid JSON: " + cause + ". Check its commas, quotes and brackets."
            : plain(cause, lines, line, at.column())
                .orElse(
                    "this is not valid YAML: "
                        + cause
                        + ". Check the indentation, the brackets and the space after each colon,"
                        + " and put text with a colon in quotes.");
    return Problem.error("syntax", at, message).withSourceLine(line);
  }

  private static Optional<String> plain(String cause, List<String> lines, String line, int column) {
    String before = line.substring(0, Math.max(0, Math.min(line.length(), column - 1)));
    if (cause.contains("(TAB)")) {
      return Optional.of(
          line.isBlank()
              ? "this line holds only a tab, which YAML does not allow. Remove the tab."
              : before.isBlank()
                  ? "this line is indented with a tab, which YAML does not allow. Indent with"
                      + " spaces."
                  : (before.stripTrailing().endsWith(":")
                          ? "a tab follows the colon."
                          : "there is a tab inside this line.")
                      + " Replace it with a space.");
    }
    if (cause.startsWith("could not find expected ':', in what starts on ")) {
      return Optional.of(cause.substring(cause.lastIndexOf("line")) + LACKS_COLON);
    }
    boolean secondColon = cause.startsWith("mapping values are not allowed");
    if (secondColon && before.contains(": ")) {
      return Optional.of(
          "this line has a second colon. Put each key on a line of its own, or put a text with a"
              + " colon in quotes.");
    }
    return (secondColon
                || (cause.matches("expected (<block end>|'<document start>).*")
                    && before.isBlank()))
            && KEY_OR_ITEM.matcher(line).matches()
        ? indentation(lines)
        : Optional.empty();
  }

  /** Compares the last line with the lines above it whose level it could continue. */
  private static Optional<String> indentation(List<String> lines) {
    int last = lines.size() - 1;
    int own = indent(lines.get(last));
    List<Integer> levels = new ArrayList<>();
    for (int i = last - 1, least = Integer.MAX_VALUE; i >= 0; i--) {
      if (!NO_CONTENT.matcher(lines.get(i)).matches() && indent(lines.get(i)) < least) {
        least = indent(lines.get(i));
        levels.add(i);
      }
    }
    if (levels.isEmpty()) {
      return Optional.empty();
    }
    int previous = levels.get(0);
    String above = lines.get(previous);
    if (!KEY_OR_ITEM.matcher(above).matches()) {
      return above.matches(" *[\\w.-]+(:\\S.*|\\s*| [^:]*)")
          ? Optional.of("line " + (previous + 1) + LACKS_COLON)
          : Optional.empty();
    }
    if (levels.stream().anyMatch(i -> indent(lines.get(i)) == own)) {
      return Optional.empty();
    }
    String is = "this line is indented by " + spaces(own);
    if (own > indent(above)) {
      return OPENS_BLOCK.matcher(above).matches()
          ? Optional.empty()
          : Optional.of(
              is
                  + ", which is more than the "
                  + indent(above)
                  + " of line "
                  + (previous + 1)
                  + ". That line already has a value, so nothing can stand under it. Give keys that"
                  + " belong together the same indentation.");
    }
    int deeper = (int) levels.stream().filter(i -> indent(lines.get(i)) > own).count() - 1;
    return Optional.of(
        is
            + ", and so lines up with no key above it: "
            + levels.stream()
                .skip(deeper)
                .limit(2)
                .map(i -> "line " + (i + 1) + " has " + indent(lines.get(i)))
                .collect(Collectors.joining(", and "))
            + ". Give keys that belong together the same indentation.");
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  private static String spaces(int count) {
    return Numbers.count(count, "space", "spaces");
  }
}
