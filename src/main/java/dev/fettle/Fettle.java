package dev.fettle;

import dev.fettle.base.Resources;
import dev.fettle.catalog.Commands;
import dev.fettle.command.CommandContext;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.compare.CompareCommand;
import dev.fettle.command.rules.ExplainCommand;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.HazardCommand;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.command.study.SensitivityCommand;
import dev.fettle.command.study.SweepCommand;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.fleet.advise.AdviseCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A loaded study, and the commands that run on it.
 *
 * <pre>{@code
 * Fettle study = Fettle.load(Path.of("policies/submersible-motors.yaml"), "downtime_cost=400");
 * Result result = study.histories(2_000).optimise();
 * PolicyFigures best = result.recommended().orElseThrow();
 * System.out.println(best.description() + " costs " + best.totalCost().mean());
 * result.writeUnder(Path.of("results"));
 * }</pre>
 *
 * <p>This class is immutable and thread-safe. A result depends only on the files, the settings and
 * the seed. A run that is cancelled through its {@link Progress} throws {@link
 * java.util.concurrent.CancellationException}.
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
   * @param study the path of the study file
   * @param overrides changes to the study, each written {@code PATH=VALUE} as for {@code --set}
   * @return the loaded study
   * @throws BadInputException if a file cannot be read, or the study or an override has a mistake
   */
  public static Fettle load(Path study, String... overrides) {
    return load(settings -> StudyFile.load(FileSource.DISK, study, settings), overrides);
  }

  private static Fettle load(Function<List<Setting>, StudyFile> reader, String... overrides) {
    RunOptions options = RunOptions.of(List.of(overrides));
    return BadInputException.guard(() -> new Fettle(reader.apply(options.settings()), options));
  }

  /**
   * Reads a study that is complete only with the values that a {@link #sweep} or {@link #hazard}
   * will vary. The study is read with the first of each of those values.
   *
   * @param study the path of the study file
   * @param vary the values to try, each written {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. A
   *     time without a unit is in hours.
   * @param overrides changes to the study, each written {@code PATH=VALUE} as for {@code --set}
   * @return the loaded study
   * @throws BadInputException if a file cannot be read, or the study or an override has a mistake
   */
  public static Fettle loadToVary(Path study, List<String> vary, String... overrides) {
    return load(
        settings -> StudyFile.loadToVary(FileSource.DISK, study, settings, vary), overrides);
  }

  /**
   * Reads a study in which a policy leaves the time or the action of a job to the search. That
   * policy itself is simulated without the job, and the result warns of this.
   *
   * @param study the path of the study file
   * @param overrides changes to the study, each written {@code PATH=VALUE} as for {@code --set}
   * @return the loaded study
   * @throws BadInputException if a file cannot be read, or the study or an override has a mistake
   */
  public static Fettle loadToSearch(Path study, String... overrides) {
    return load(settings -> StudyFile.loadToSearch(FileSource.DISK, study, settings), overrides);
  }

  /**
   * Sets stored results side by side, without simulating. The later ones are measured from the
   * first.
   *
   * @param results from 2 to 26 result folders, or their result.json files
   * @return the policies, their differences, and what differed in the inputs
   * @throws BadInputException if there are too few or too many results, or one is damaged or has no
   *     policies
   */
  public static Result compare(Path... results) {
    return BadInputException.guard(
        () ->
            new Result(
                new CompareCommand(Commands.ALL, List.of(results))
                    .run(CommandContext.reading(FileSource.DISK))));
  }

  /**
   * Returns the version of Fettle.
   *
   * @return the version, such as {@code 0.1.0}
   */
  public static String version() {
    return Resources.version();
  }

  /**
   * Sets how many histories are simulated, in place of the study's own number.
   *
   * @param count the number of histories
   * @return a copy of this study with that setting
   * @throws BadInputException if the number is below 1, or above the most that a study allows
   */
  public Fettle histories(int count) {
    return with(() -> options.withHistories(count));
  }

  /**
   * Sets the seed of the random numbers, in place of the study's own seed.
   *
   * @param seed any whole number
   * @return a copy of this study with that setting
   */
  public Fettle seed(long seed) {
    return new Fettle(file, options.withSeed(seed));
  }

  /**
   * Asks for as many histories as make the 95% confidence intervals of cost and unavailability this
   * narrow. A number of {@link #histories} is then the most to run.
   *
   * @param share half the width of an interval as a share of the mean, such as 0.005 for half a
   *     percent
   * @return a copy of this study with that setting
   * @throws BadInputException if the share is not between 0.00001 and 0.5
   */
  public Fettle precision(double share) {
    return with(() -> options.withPrecision(share));
  }

  /**
   * Sets how many threads simulate. The default is one for each core. It never changes a result.
   *
   * @param count the number of threads
   * @return a copy of this study with that setting
   * @throws BadInputException if the number is not between 1 and 1,024
   */
  public Fettle threads(int count) {
    return with(() -> options.withThreads(count));
  }

  /**
   * Lets the caller watch the runs, and stop them.
   *
   * @param progress receives the progress of every run
   * @return a copy of this study with that setting
   */
  public Fettle progress(Progress progress) {
    return new Fettle(file, options.withMonitor(new ProgressMonitor(progress)));
  }

  /**
   * Simulates policies with common random numbers, and compares each with the first.
   *
   * @param policies the names of the policies, or none for all of them
   * @return the figures of each policy
   * @throws BadInputException if a policy is unknown or cannot be simulated
   */
  public Result evaluate(String... policies) {
    return run(new EvaluateCommand(List.of(policies)));
  }

  /**
   * Runs a genetic search over the values that the study's {@code search} section varies.
   *
   * @return the Pareto front and the recommended policy
   * @throws BadInputException if the study has no search, or cannot be simulated
   */
  public Result optimise() {
    return optimise(Search.genetic());
  }

  /**
   * Searches the values that the study's {@code search} section varies.
   *
   * @param search the method and the budget
   * @return the Pareto front and the recommended policy
   * @throws BadInputException if the study has no search, cannot be simulated, or has too many
   *     combinations for the method
   */
  public Result optimise(Search search) {
    return run(new OptimiseCommand(search.options()));
  }

  /**
   * Simulates one policy at every combination of some values.
   *
   * @param policy the name of a policy, or null for the first
   * @param vary the values to try, each written {@code PATH=FROM:TO:STEP} or {@code PATH=a,b,c}. A
   *     time without a unit is in hours.
   * @return the figures at each combination
   * @throws BadInputException if the policy is unknown, nothing is varied, or a path or value is
   *     wrong
   */
  public Result sweep(@Nullable String policy, String... vary) {
    return run(new SweepCommand(policy, List.of(vary)));
  }

  /**
   * Follows a policy step by step through a life without failures.
   *
   * @param policy the name of a policy, or null for the first
   * @return the states, rates and jobs over time
   * @throws BadInputException if the policy is unknown or cannot be simulated
   */
  public Result trace(@Nullable String policy) {
    return run(new TraceCommand(policy, null));
  }

  /**
   * Follows a policy step by step through one of the simulated histories.
   *
   * @param policy the name of a policy, or null for the first
   * @param history the number of the history, counted from 1
   * @return the states, rates, failures and jobs over time
   * @throws BadInputException if the policy is unknown, or the number is below 1
   */
  public Result trace(@Nullable String policy, int history) {
    return run(new TraceCommand(policy, history));
  }

  /**
   * Works out the hazard and reliability of each failure mode, for a component that is new at time
   * 0 and never maintained.
   *
   * @param policy the policy that gives the inspection periods and life cycles, or null for the
   *     first
   * @param at the times to report, in hours or with a unit as in {@code 2 years}. An empty list
   *     stands for each tenth of the mission.
   * @param interval the further time for which the chance of survival is given, written in the same
   *     way, or null for each component's inspection period
   * @param vary values as for {@link #sweep}, which give a family of curves
   * @return the life of each failure mode and each component
   * @throws BadInputException if the policy, a time or a varied value is wrong, or there are too
   *     many curves
   */
  public Result hazard(
      @Nullable String policy, List<String> at, @Nullable String interval, String... vary) {
    return run(new HazardCommand(policy, at, interval, List.of(vary)));
  }

  /**
   * Explains the rules of every fuzzy failure mode at one time in the life without failures.
   *
   * @param policy the name of a policy, or null for the first
   * @param time a time within the mission, in hours or with a unit as in {@code 2 years}
   * @return the rules that fire, and what they conclude
   * @throws BadInputException if the policy or the time is wrong, or the study has no fuzzy failure
   *     mode
   */
  public Result explain(@Nullable String policy, String time) {
    return BadInputException.guard(
        () -> new Result(ExplainCommand.atTime(file, options, policy, time)));
  }

  /**
   * Finds which inputs move a policy's figures, and which make another policy the better one.
   *
   * @param policy the name of a policy. Null stands for the search's recommendation or, if the
   *     study has no search, for the first policy.
   * @param search the method and the budget, if a search is needed
   * @return the effect of each input at a low and a high value
   * @throws BadInputException if the policy is unknown, or the study cannot be simulated
   */
  public Result sensitivity(@Nullable String policy, Search search) {
    return run(new SensitivityCommand(policy, search.options()));
  }

  /**
   * Advises on what to do now, from each component's present age and its last finding or level.
   *
   * @param policy the policy that the plant follows, or null for the first
   * @param assets a table with a row for each asset, or null for the study's own plant. The study
   *     is read again for each row.
   * @return the work list, and each component's risk, remaining life and choices
   * @throws BadInputException if the policy is unknown, the table has a mistake, or the study
   *     cannot be simulated
   */
  public Result advise(@Nullable String policy, @Nullable Path assets) {
    return BadInputException.guard(
        () -> new Result(new AdviseCommand(policy, assets).run(file, options)));
  }

  /**
   * Checks a fuzzy mode's rules against failure records, and calibrates them. The result's folder
   * has the calibrated rules and a study that reads them.
   *
   * @param calibrating the records, and what may move
   * @return the evidence, the calibrated values and the scores, all in its JSON
   * @throws BadInputException if the mode or a part is unknown, or the records have a mistake
   */
  public Result calibrate(Calibrating calibrating) {
    return BadInputException.guard(() -> new Result(calibrating.command().run(file, options)));
  }

  private Fettle with(Supplier<RunOptions> changed) {
    return new Fettle(file, BadInputException.guard(changed));
  }

  private Result run(StudyCommand<?> command) {
    return BadInputException.guard(() -> new Result(command.run(file, options)));
  }
}
