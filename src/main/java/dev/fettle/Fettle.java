package dev.fettle;

import dev.fettle.base.Resources;
import dev.fettle.command.CompareCommand;
import dev.fettle.command.Explainer;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.HazardCommand;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A loaded study, and the commands that run on it.
 *
 * <pre>{@code
 * Fettle study = Fettle.load(Path.of("policies/feed-pump-seals.yaml"), "downtime_cost=250");
 * Result result = study.histories(2_000).optimise();
 * PolicyFigures best = result.recommended().orElseThrow();
 * System.out.println(best.description() + " costs " + best.totalCost().mean());
 * result.writeUnder(Path.of("results"));
 * }</pre>
 *
 * <p>Immutable and thread-safe. A result depends on the files and the seed alone. Every method
 * throws {@link BadInputException} for input that it refuses.
 */
public final class Fettle {
  private final StudyFile file;
  private final RunOptions options;

  private Fettle(StudyFile file, RunOptions options) {
    this.file = file;
    this.options = options;
  }

  /**
   * Reads a YAML or JSON study and the files that it names.
   *
   * @param overrides each {@code PATH=VALUE}, as for {@code --set}
   */
  public static Fettle load(Path study, String... overrides) {
    return load(settings -> StudyFile.load(FileSource.DISK, study, settings), overrides);
  }

  private static Fettle load(Function<List<Setting>, StudyFile> reader, String... overrides) {
    RunOptions options = RunOptions.of(List.of(overrides));
    return BadInputException.guard(() -> new Fettle(reader.apply(options.settings()), options));
  }

  /**
   * As {@link #load}, for a {@link #sweep} or {@link #hazard} whose varied values the study needs
   * in order to be whole. Such a study is read with the first value of each.
   */
  public static Fettle loadToVary(Path study, List<String> vary, String... overrides) {
    return load(
        settings -> StudyFile.loadToVary(FileSource.DISK, study, settings, vary), overrides);
  }

  /**
   * As {@link #load}, for a search that gives a job the time or the action that a policy leaves
   * out. That policy itself is simulated without the job, and the result warns of it.
   */
  public static Fettle loadToSearch(Path study, String... overrides) {
    return load(settings -> StudyFile.loadToSearch(FileSource.DISK, study, settings), overrides);
  }

  /**
   * Sets stored results (their folders, or their result.json) beside the first, without simulating.
   */
  public static Result compare(Path... results) {
    return BadInputException.guard(
        () -> new Result(CompareCommand.run(FileSource.DISK, List.of(results))));
  }

  /** The version of Fettle. */
  public static String version() {
    return Resources.version();
  }

  /** This study with another number of histories. */
  public Fettle histories(int count) {
    return with(() -> options.withHistories(count));
  }

  /** This study with another seed. */
  public Fettle seed(long seed) {
    return with(() -> options.withSeed(seed));
  }

  /**
   * This study with as many histories as make the 95% intervals of cost and unavailability this
   * narrow, such as 0.005 for half a percent. A number of {@link #histories} is then the most to
   * run.
   */
  public Fettle precision(double share) {
    return with(() -> options.withPrecision(share));
  }

  /** This study on so many threads. The default is one for each core. */
  public Fettle threads(int count) {
    return with(() -> options.withThreads(count));
  }

  /** This study with its runs watched. */
  public Fettle progress(Progress progress) {
    return with(() -> options.withMonitor(new ProgressMonitor(progress)));
  }

  /** Simulates the named policies or, if none is named, all. */
  public Result evaluate(String... policies) {
    return run("evaluate", run -> run.evaluate(List.of(policies)));
  }

  /** Searches what the study's {@code search} varies, by evolution. */
  public Result optimise() {
    return optimise(Search.genetic());
  }

  /** Searches what the study's {@code search} varies. */
  public Result optimise(Search search) {
    return run("optimise", run -> run.optimise(search.strategy, search.budget));
  }

  /**
   * Simulates one policy at every combination of some values.
   *
   * @param policy null for the first
   * @param vary each {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}
   */
  public Result sweep(@Nullable String policy, String... vary) {
    return run("sweep", run -> run.sweep(policy, List.of(vary)));
  }

  /** Follows a policy (null for the first) through a life without failures. */
  public Result trace(@Nullable String policy) {
    return run("trace", run -> run.trace(policy, null));
  }

  /** Follows a policy (null for the first) through one of the histories, which count from 1. */
  public Result trace(@Nullable String policy, int history) {
    return run("trace", run -> run.trace(policy, history));
  }

  /**
   * Works out each failure mode's hazard and reliability, new at 0 and never maintained.
   *
   * @param policy null for the first; it gives inspection periods and life cycles
   * @param at times such as {@code 2 years}; none for tenths of the mission
   * @param interval the time to survive next; null for each component's inspection period
   * @param vary as for {@link #sweep}, to overlay a family of curves
   */
  public Result hazard(
      @Nullable String policy, List<String> at, @Nullable String interval, String... vary) {
    return run("hazard", run -> HazardCommand.run(run, policy, at, interval, List.of(vary)));
  }

  /**
   * Explains every fuzzy mode's rules at a time in the life without failures under a policy (null
   * for the first).
   */
  public Result explain(@Nullable String policy, String time) {
    return run("rules explain", run -> Explainer.atTime(run, policy, time));
  }

  /**
   * Finds which inputs move a policy's figures, and which make another policy the better one.
   *
   * @param policy null for what {@code search} recommends or, if the study has no search, the first
   */
  public Result sensitivity(@Nullable String policy, Search search) {
    return run("sensitivity", run -> run.sensitivity(policy, search.strategy, search.budget));
  }

  private Fettle with(Supplier<RunOptions> changed) {
    return new Fettle(file, BadInputException.guard(changed));
  }

  private Result run(String command, Function<StudyRun, FinishedRun> work) {
    return BadInputException.guard(
        () -> new Result(work.apply(new StudyRun(command, file, options))));
  }
}
