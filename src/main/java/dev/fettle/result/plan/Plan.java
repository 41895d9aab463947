package dev.fettle.result.plan;

import dev.fettle.result.figures.PolicyResult;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One policy as a planner needs it. Times are hours from the start.
 *
 * @param name the name that its files get
 * @param study the study with this policy first; empty if the user's own study has the policy
 * @param readsFiles whether that study names other files
 * @param start null if the study gives no date
 */
public record Plan(
    String name,
    PolicyResult figures,
    String study,
    boolean readsFiles,
    @Nullable LocalDateTime start,
    List<Task> tasks) {

  /** How the name of a point of the front starts, unless the search chose that point. */
  public static final String OPTION = "option-";

  /** What makes a task fall due. */
  public enum Trigger {
    CALENDAR,
    SINCE_RENEWAL,
    ONCE,
    AGE,
    OPPORTUNITY,
    FINDING
  }

  /**
   * One line of a maintenance system's list.
   *
   * @param component empty for a shutdown of the whole plant
   * @param copies how many copies of the component get the task
   * @param interval the period or the age; NaN if it has neither
   * @param when the same in words
   * @param findings what to do on each finding
   */
  public record Task(
      String component,
      int copies,
      String name,
      Trigger trigger,
      double interval,
      String when,
      Work work,
      List<String> findings,
      Dates dates) {}

  /**
   * What a task takes each time, for one copy.
   *
   * @param duration the mean, if it is random
   * @param stops whether the component must stop for it
   */
  public record Work(
      double duration, double cost, boolean stops, boolean inShutdown, List<String> spares) {}

  /**
   * When a task falls due.
   *
   * @param times empty if that cannot be known beforehand
   * @param count how often it falls due in all, which may be more often than is listed
   * @param period the time from each to the next; NaN if they are not evenly spaced
   * @param caveat says what can move them; empty if nothing can
   */
  public record Dates(List<Double> times, long count, double period, String caveat) {
    public static final Dates NONE = new Dates(List.of(), 0, Double.NaN, "");
  }
}
