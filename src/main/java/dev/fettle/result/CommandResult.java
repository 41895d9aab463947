package dev.fettle.result;

import dev.fettle.result.figures.PolicyResult;
import java.util.List;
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

  /** Whether the run was interrupted, and left work undone. */
  default boolean partial() {
    return false;
  }
}
