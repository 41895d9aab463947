package dev.fettle.base;

import java.util.Comparator;

/**
 * Something wrong or doubtful in a user's input.
 *
 * @param kind a stable word for programs, such as {@code syntax} or {@code unknown_name}
 * @param message what was found, what was expected and what to do
 * @param sourceLine the text of the line concerned; empty if it is not to be shown
 */
public record Problem(
    boolean isError, String kind, Location at, String message, String sourceLine) {
  private static final int EXCERPT = 160;

  public static Problem error(String kind, Location at, String message) {
    return new Problem(true, kind, at, message, "");
  }

  public static Problem warning(String kind, Location at, String message) {
    return new Problem(false, kind, at, message, "");
  }

  /** Puts problems in the order of their files and lines. */
  public static Comparator<Problem> byPlace() {
    return Comparator.<Problem, String>comparing(p -> p.at.file())
        .thenComparingInt(p -> p.at.line())
        .thenComparingInt(p -> p.at.column());
  }

  public Problem withSourceLine(String line) {
    return new Problem(isError, kind, at, message, line);
  }

  /** The place and the message, on one line. */
  public String headline() {
    return at + ": " + message;
  }

  /** The source line with a caret under the column, starting on a new line; empty if none. */
  public String excerpt() {
    if (sourceLine.isBlank() || at.column() < 1) {
      return "";
    }
    int caret = Math.min(at.column() - 1, sourceLine.length());
    int from = caret < EXCERPT ? 0 : caret - EXCERPT / 2;
    String shown = sourceLine.substring(from, Math.min(sourceLine.length(), from + EXCERPT));
    return "\n    "
        + shown.replaceAll("\\p{Cntrl}", " ").stripTrailing()
        + "\n    "
        + " ".repeat(caret - from)
        + "^";
  }
}
