package dev.fettle.result;

import java.util.List;

/** Named policies, and each later one's difference from the first. */
public record Evaluation(List<PolicyResult> policies, List<Difference> differences)
    implements Body {}
