package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/** Collects the problems of one FCL text, each with its source line. */
final class Findings {
  private final String file;
  private final String text;
  private final int[] lineStarts;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Set<String> reportedForms = new HashSet<>();

  /** For each line of a translation, its place in the user's file. Empty for the user's own FCL. */
  private final List<Location> origins;

  Findings(String file, String text, List<Location> origins) {
    this.origins = origins;
    this.file = file;
    this.text = text;
    lineStarts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
  }

  private boolean startsLine(int offset) {
    if (offset == 0 || text.charAt(offset - 1) == '\n') {
      return true;
    }
    return text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset);
  }

  String text() {
    return text;
  }

  Location at(Token token) {
    return at(token.getStartIndex());
  }

  Location at(int offset) {
    int line = lineIndex(offset);
    return origins.isEmpty()
        ? new Location(file, line + 1, offset - lineStarts[line] + 1)
        : origins.get(Math.min(line, origins.size() - 1));
  }

  /** The line of the FCL text that holds this offset, counted from 0. */
  int lineIndex(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  void error(String kind, Token token, String message) {
    add(Problem.error(kind, at(token), message));
  }

  void warn(String kind, Token token, String message) {
    add(Problem.warning(kind, at(token), message));
  }

  /** Notes a place where jFuzzyLogic would give other answers. */
  void differs(Token token, String message) {
    warn("jfuzzylogic_differs", token, message);
  }

  /**
   * Warns of a construct that jFuzzyLogic cannot load. Each construct is reported once per file.
   */
  void unportable(Token token, String form, String remedy) {
    if (reportedForms.add(form)) {
      warn(
          "jfuzzylogic_refuses",
          token,
          "jFuzzyLogic does not load " + form + ". If it must read this file too, " + remedy + ".");
    }
  }

  void add(Problem problem) {
    if (!origins.isEmpty()) {
      // The user never sees a translation, so its lines are not quoted, and jFuzzyLogic never reads
      // it.
      if (!problem.kind().startsWith("jfuzzylogic")) {
        problems.add(problem);
      }
      return;
    }
    int line = problem.at().line();
    int end = line < lineStarts.length ? lineStarts[line] : text.length();
    int start = lineStarts[line - 1];
    // A very long line is not quoted, since it would be copied for each of its problems.
    problems.add(
        end - start > 2000
            ? problem
            : problem.withSourceLine(text.substring(start, end).stripTrailing()));
  }

  boolean hasErrors() {
    return problems.stream().anyMatch(Problem::isError);
  }

  int count() {
    return problems.size();
  }

  List<Problem> sorted() {
    return problems.stream().sorted(Problem.byPlace()).toList();
  }
}
