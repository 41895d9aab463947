package dev.fettle.result.rules;

import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.result.CommandResult;
import java.util.List;

/** What a check of rule files and studies found, in the order of the files and their lines. */
public record RuleCheck(List<Finding> findings, List<String> files) implements CommandResult {
  /**
   * One error or warning. Lines and columns count from 1, and are 0 where there is none.
   *
   * @param source the text of its line; empty if that is not to be shown
   */
  public record Finding(
      String severity,
      String kind,
      String file,
      int line,
      int column,
      String message,
      String source) {
    public static Finding of(Problem problem) {
      return new Finding(
          problem.isError() ? "error" : "warning",
          problem.kind(),
          problem.at().file(),
          problem.at().line(),
          problem.at().column(),
          problem.message(),
          problem.sourceLine());
    }

    public Problem problem() {
      return new Problem(
          severity.equals("error"), kind, new Location(file, line, column), message, source);
    }
  }

  public long errors() {
    return findings.stream().filter(finding -> finding.problem().isError()).count();
  }
}
