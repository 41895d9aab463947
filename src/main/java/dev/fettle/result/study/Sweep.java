package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import java.util.List;

/**
 * One policy over a grid of values.
 *
 * @param policies the points in order, with the last decision changing fastest
 * @param best the name of the point with the least total cost
 * @param nearBest the names of the points whose total cost is within 1% of that
 * @param partial whether it was interrupted, so that it holds only the points that were finished
 */
public record Sweep(
    String policy,
    List<VariedPath> varied,
    List<PolicyResult> policies,
    String best,
    List<String> nearBest,
    boolean partial)
    implements CommandResult {}
