package dev.fettle;

import dev.fettle.command.FinishedRun;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.study.WorkList;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command found. {@link #json} gives all of it, and the other methods give the main parts.
 * This class is immutable.
 */
public final class Result {
  private final FinishedRun<?> finished;

  Result(FinishedRun<?> finished) {
    this.finished = finished;
  }

  /**
   * Returns the policies that the result is about.
   *
   * @return the evaluated policies, the points of a sweep, or a search's front from the cheapest to
   *     the dearest. The list is empty if the command has no policies.
   */
  public List<PolicyFigures> policies() {
    return finished.result().policies().stream().map(PolicyFigures::new).toList();
  }

  /**
   * Returns the policy that a search recommends, which can be today's policy.
   *
   * @return the policy. It is empty for other commands, or if no policy is shown to meet the
   *     limits.
   */
  public Optional<PolicyFigures> recommended() {
    return Optional.ofNullable(finished.result().recommended()).map(PolicyFigures::new);
  }

  /**
   * Returns what a search advises, in one word. {@link #summary} opens with a sentence that gives
   * the reason.
   *
   * @return {@code change}, {@code keep}, {@code fragile} or {@code no_policy}. It is empty for
   *     commands that do not search.
   */
  public Optional<String> verdict() {
    return Optional.ofNullable(finished.result().verdictWord());
  }

  /**
   * Returns the best policy for the study as written, where a search allows for other cases too.
   *
   * @return the policy. It is empty unless the study has {@code search.allow_for} and a policy is
   *     recommended.
   */
  public Optional<PolicyFigures> cheapest() {
    return Optional.ofNullable(finished.result().cheapest()).map(PolicyFigures::new);
  }

  /**
   * Returns how much more the recommended policy costs than the best policy, in each case that the
   * search allows for.
   *
   * @return a share for each case, by its name. 0.1 stands for 10% more. The map is empty unless
   *     the study has {@code search.allow_for} and a policy is recommended.
   */
  public Map<String, Double> regrets() {
    return finished.result().regrets();
  }

  /**
   * Returns the study's own policies, as a search evaluated them.
   *
   * @return the policies, or an empty list for other commands
   */
  public List<PolicyFigures> baselines() {
    return finished.result().baselines().stream().map(PolicyFigures::new).toList();
  }

  /**
   * Returns the jobs that {@link Fettle#advise} recommends.
   *
   * @return the jobs for today by what they save, and then those for later. The list is empty for
   *     other commands.
   */
  public List<WorkItem> workList() {
    return finished.result() instanceof WorkList list
        ? list.workList().stream().map(WorkItem::new).toList()
        : List.of();
  }

  /**
   * Returns what the user should know before relying on the result.
   *
   * @return one text for each warning
   */
  public List<String> warnings() {
    return finished.outcome().warnings();
  }

  /**
   * Says whether the command found what it was asked for.
   *
   * @return false if a check found errors, or if no policy is shown to meet the limits
   */
  public boolean succeeded() {
    return finished.succeeded();
  }

  /**
   * Says whether the run was {@linkplain Progress#interrupted interrupted}.
   *
   * @return true if work was left undone
   */
  public boolean partial() {
    return finished.result().partial();
  }

  /**
   * Returns the summary that the command line prints.
   *
   * @return a few aligned lines of text
   */
  public String summary() {
    return finished.report().summary();
  }

  /**
   * Returns the whole result.
   *
   * @return the text of {@code result.json}, in which times are in hours
   */
  public String json() {
    return Json.of(finished.outcome());
  }

  /**
   * Returns the result in a form that is small enough to keep under version control.
   *
   * @return the JSON without breakdowns, curves and the {@code run} section
   */
  public String briefJson() {
    return Json.brief(finished.outcome());
  }

  /**
   * Returns the folder to which this result has been written.
   *
   * @return the folder, which is empty unless this result came from {@link #write} or {@link
   *     #writeUnder}
   */
  public Optional<Path> folder() {
    return Optional.ofNullable(finished.outcome().run().folder()).map(Path::of);
  }

  /**
   * Writes the report, the JSON, the CSV tables and copies of the inputs.
   *
   * @param folder a new or empty folder
   * @return a copy of this result that knows its {@link #folder}
   * @throws BadInputException if the folder is not empty, or cannot be written
   */
  public Result write(Path folder) {
    return BadInputException.guard(() -> new Result(finished.write(ResultFolder.named(folder))));
  }

  /**
   * Writes the same files as {@link #write}, into the next free folder {@code
   * root/STUDY/COMMAND-N}.
   *
   * @param root the folder that holds the results of all studies
   * @return a copy of this result that knows its {@link #folder}
   * @throws BadInputException if the folder cannot be written
   */
  public Result writeUnder(Path root) {
    return BadInputException.guard(() -> new Result(finished.write(finished.under(root))));
  }
}
