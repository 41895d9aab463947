package dev.fettle.result;

import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one command found: the part of a result that differs from command to command. */
public interface CommandResult {
  /** The policies that it is about, if it is about policies. */
  default List<PolicyResult> policies() {
    return List.of();
  }

  /** The policy that it recommends, or null if it recommends none. */
  default @Nullable PolicyResult recommended() {
    return null;
  }

  /** The study's own policies, if it measures a recommendation against them. */
  default List<PolicyResult> baselines() {
    return List.of();
  }

  /** The verdict of its search as JSON has it, or null if it gives none. */
  default @Nullable String verdictWord() {
    return null;
  }

  /** The best policy for the study as written, or null unless a search allowed for other cases. */
  default @Nullable PolicyResult cheapest() {
    return null;
  }

  /** The recommended policy's regret in each case that a search allowed for, by the case's name. */
  default Map<String, Double> regrets() {
    return Map.of();
  }

  /** Whether the run was interrupted, and left work undone. */
  default boolean partial() {
    return false;
  }
}
