package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do now, in a plant that runs on for ever. Times are hours from today.
 *
 * @param workList the jobs for today, by what they save, and then those for later
 * @param assets null without a table of assets
 */
public record WorkList(
    String policy,
    List<String> description,
    List<String> assumptions,
    List<Entry> workList,
    List<Prognosis> components,
    @Nullable List<Asset> assets)
    implements CommandResult {

  /** When a job is done. */
  public enum When {
    @JsonProperty("now")
    NOW,
    @JsonProperty("shutdown")
    SHUTDOWN,
    /** A job that the policy calls for today is put off. */
    @JsonProperty("later")
    LATER
  }

  /**
   * One job that could be done.
   *
   * @param copies on how many of the component's copies
   */
  public record Work(String job, boolean inspection, int copies, When when, double time) {}

  /**
   * One alternative to the policy.
   *
   * @param saving the total cost of following the policy, less that of this choice
   * @param prescribed whether the policy answers the last finding with this action. The component's
   *     savings are then against leaving that finding until its next planned job.
   * @param settled false if the saving still changed when more years were counted
   * @param horizon about how far ahead costs were counted
   */
  public record Choice(
      Work work,
      Difference.Gap saving,
      boolean prescribed,
      boolean recommended,
      boolean settled,
      double horizon,
      int histories) {}

  /**
   * The policy's next job on a component.
   *
   * @param time the median, if the component does not fail first
   * @param failureChance the chance that it does fail first
   */
  public record NextJob(String job, double time, Estimated failureChance) {}

  /**
   * The times by which 10%, 50% and 90% would have failed without any action. Each is NaN if it is
   * later than {@code followedFor}.
   */
  public record Life(double p10, double p50, double p90, double followedFor) {}

  /**
   * How one component stands. Its risk and its life are those of one copy.
   *
   * @param findings the states and levels that it starts from, in words
   * @param dueToday the jobs that the policy itself calls for today
   * @param nextJob null if the policy plans none
   */
  public record Prognosis(
      @Nullable String asset,
      String component,
      int count,
      double age,
      List<String> findings,
      List<Work> dueToday,
      @Nullable NextJob nextJob,
      Life remainingLife,
      List<Choice> choices) {}

  /**
   * One line of the work list.
   *
   * @param due whether the policy itself calls for the job, by age, calendar or finding. The saving
   *     is then that against putting the job off, and null for a job on the calendar that is no
   *     proof test.
   * @param failureChance the chance that one copy, left alone, fails while the job waits; null for
   *     a job of today
   */
  public record Entry(
      @Nullable String asset,
      String component,
      Work work,
      boolean due,
      Difference.@Nullable Gap saving,
      boolean settled,
      @Nullable Estimated failureChance) {}

  /** One row of the table. It has an {@code error} if its input was refused. */
  public record Asset(
      String asset, List<String> overrides, List<String> warnings, @Nullable String error) {}
}
