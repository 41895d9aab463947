package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;

/**
 * Stored results side by side.
 *
 * @param policies each result's evaluated, recommended or best policies, named "label: policy"
 * @param differences each later result's policies less their counterparts in the first
 * @param changes what differs from the first result's inputs
 */
public record Comparison(
    List<Entry> results,
    List<PolicyResult> policies,
    List<Difference> differences,
    List<Change> changes)
    implements CommandResult {
  /**
   * One stored result.
   *
   * @param front further policies to draw, such as a search's front or a sweep's points
   * @param paretoFront whether those are a Pareto front
   */
  public record Entry(
      String label,
      String path,
      String command,
      String name,
      Outcome.Terms terms,
      List<String> policies,
      List<PolicyResult> front,
      @JsonIgnore boolean paretoFront) {}

  /**
   * One difference in the inputs. An empty side means that it was not there.
   *
   * @param kind {@code value} of the study, {@code line} of a rule file, or a whole {@code file}
   */
  public record Change(String result, String kind, String where, String before, String after) {}
}
