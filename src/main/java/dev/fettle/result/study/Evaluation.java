package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;

/**
 * Named policies, and each later one's difference from the first.
 *
 * @param partial whether it was interrupted, so that it holds only the policies that were finished
 */
public record Evaluation(List<PolicyResult> policies, List<Difference> differences, boolean partial)
    implements CommandResult {}
