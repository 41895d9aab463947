package dev.fettle.result;

import dev.fettle.result.figures.PolicyResult;
import java.util.List;

/** What one command found: the part of a result that differs from command to command. */
public interface CommandResult {
  /** The policies that it is about, if it is about policies. */
  default List<PolicyResult> policies() {
    return List.of();
  }
}
