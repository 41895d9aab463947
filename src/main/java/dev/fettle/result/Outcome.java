package dev.fettle.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.fettle.base.words.TimeWords;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that one command found, with what it needs to be read and repeated.
 *
 * @param title the study's name, or that of the file that was looked at
 * @param tables what was understood of each table that was read
 * @param study null for a command that has no study
 */
public record Outcome(
    String command,
    String title,
    @Nullable Terms study,
    CommandResult body,
    List<String> warnings,
    List<Source> inputs,
    List<TableReading> tables,
    Run run) {
  /** The newest version of the result format. */
  public static final int FORMAT = 1;

  /**
   * The terms on which a study was simulated. Times are hours.
   *
   * @param mission the time that the figures are for, which is one year in a long run
   * @param longRun whether the plant runs on for ever
   * @param shownSpan in a long run, the time from new that traces and life curves show
   * @param partialOutput whether the system can lose a part of its output. Unavailability is then
   *     the share of output lost, and downtime is in hours of full loss.
   */
  public record Terms(
      long seed,
      int histories,
      int scenarios,
      double mission,
      boolean longRun,
      @Nullable Double shownSpan,
      double step,
      String currency,
      double downtimeCost,
      double outageCost,
      double discountRate,
      boolean partialOutput,
      List<String> overrides,
      @JsonIgnore TimeWords times) {
    /** A stored result does not say in which units its study was written. */
    public Terms {
      times = Objects.requireNonNullElse(times, TimeWords.HOURS);
    }

    /** The end of the time axis of a trace. */
    public double timeShown() {
      return shownSpan == null ? mission : shownSpan;
    }

    /** The time that totals are for, in words that can follow a noun. */
    public String period() {
      return longRun ? "per year" : "over " + times.briefSpan(mission);
    }

    /** Whether both ran on the same random numbers, so that their differences can be paired. */
    public boolean sharesStreams(Terms other) {
      return seed == other.seed && histories == other.histories && scenarios == other.scenarios;
    }
  }

  /** An input file, by the path of its copy in the result's folder. */
  public record Source(String file, String sha256) {}

  /**
   * What may differ between two runs of the same inputs and seed.
   *
   * @param commandLine a command that repeats the run
   * @param evaluations how many different policies were simulated
   * @param folder null until the result is written
   */
  public record Run(
      String fettleVersion,
      String commandLine,
      double seconds,
      double simulationSeconds,
      int threads,
      int evaluations,
      long simulatedHistories,
      long events,
      String finished,
      @Nullable String folder) {}

  /** The same, as written to a folder. */
  public Outcome in(String folder) {
    return new Outcome(
        command,
        title,
        study,
        body,
        warnings,
        inputs,
        tables,
        new Run(
            run.fettleVersion,
            run.commandLine,
            run.seconds,
            run.simulationSeconds,
            run.threads,
            run.evaluations,
            run.simulatedHistories,
            run.events,
            run.finished,
            folder));
  }

  /** The terms of a command that has a study. */
  public Terms terms() {
    return Objects.requireNonNull(study);
  }
}
