package dev.fettle;

import dev.fettle.command.FinishedRun;
import dev.fettle.report.Report;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.CommandResult;
import dev.fettle.result.study.Evaluation;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sweep;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a command found. Immutable. {@link #json} has all of it; the other methods have the main
 * parts.
 */
public final class Result {
  private final FinishedRun finished;

  Result(FinishedRun finished) {
    this.finished = finished;
  }

  /** The evaluated policies, a sweep's points, or a search's front from cheapest to dearest. */
  public List<PolicyFigures> policies() {
    return finished.outcome().body().policies().stream().map(PolicyFigures::new).toList();
  }

  /**
   * A search's recommendation; it can be today's policy. Empty for other commands, or if no policy
   * is shown to meet the limits.
   */
  public Optional<PolicyFigures> recommended() {
    return finished.outcome().body() instanceof Optimisation search
        ? Optional.ofNullable(search.recommended()).map(PolicyFigures::new)
        : Optional.empty();
  }

  /** The study's own policies, as a search evaluated them. */
  public List<PolicyFigures> baselines() {
    return finished.outcome().body() instanceof Optimisation search
        ? search.baselines().stream().map(PolicyFigures::new).toList()
        : List.of();
  }

  public List<String> warnings() {
    return finished.outcome().warnings();
  }

  /** False if a check found errors, or if no policy is shown to meet the limits. */
  public boolean succeeded() {
    return finished.succeeded();
  }

  /** Whether the run was {@linkplain Progress#interrupted interrupted}, and left work undone. */
  public boolean partial() {
    CommandResult body = finished.outcome().body();
    return (body instanceof Optimisation found && found.search().partial())
        || (body instanceof Sweep sweep && sweep.partial())
        || (body instanceof Evaluation evaluation && evaluation.partial());
  }

  /** A few aligned lines for a terminal. */
  public String summary() {
    return new Report(finished.outcome()).summary();
  }

  /** The text of {@code result.json}. */
  public String json() {
    return Json.of(finished.outcome());
  }

  /**
   * The same without breakdowns, curves and {@code run}: small enough to keep under version
   * control.
   */
  public String briefJson() {
    return Json.brief(finished.outcome());
  }

  /** The folder that this result has been written to. */
  public Optional<Path> folder() {
    return Optional.ofNullable(finished.outcome().run().folder()).map(Path::of);
  }

  /**
   * Writes the report, the JSON, the tables and copies of the inputs into a new or empty folder.
   *
   * @return this result with its {@link #folder}
   */
  public Result write(Path folder) {
    return BadInputException.guard(() -> new Result(finished.write(ResultFolder.named(folder))));
  }

  /** As {@link #write}, into the next free {@code root/STUDY/COMMAND-N}. */
  public Result writeUnder(Path root) {
    return BadInputException.guard(() -> new Result(finished.write(finished.under(root))));
  }
}
