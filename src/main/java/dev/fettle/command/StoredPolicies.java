package dev.fettle.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.report.page.Json;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads policies from a stored result.json. Only the keys that are asked for are read, so the rest
 * of the format can grow without harm to old results.
 *
 * <p>A policy must have the figures of {@link Figure#COMPARED}, which every version of Fettle has
 * written. Any other figure may be missing or null, and is then {@link Estimated#ABSENT}. The
 * methods throw an {@link IOException} if a policy is damaged.
 */
public record StoredPolicies(JsonNode root) {
  public boolean has(String key) {
    return root.hasNonNull(key);
  }

  public String text(String key) {
    return root.path(key).asText();
  }

  public List<PolicyResult> list(String key) throws IOException {
    List<PolicyResult> policies = new ArrayList<>();
    for (JsonNode node : root.path(key)) {
      policies.add(policy(node));
    }
    return policies;
  }

  public PolicyResult one(String key) throws IOException {
    return policy(root.path(key));
  }

  private static PolicyResult policy(JsonNode node) throws IOException {
    if (!Stream.of("name", "decisions", "description").allMatch(node::hasNonNull)
        || !Figure.ALL.stream().allMatch(figure -> isSound(node, figure))
        || !hasWholeBatches(node)) {
      throw new IOException("a policy is incomplete");
    }
    return Json.convert(node, PolicyResult.class);
  }

  /** A figure without a mean would be read as 0, so it counts as damage. */
  private static boolean isSound(JsonNode policy, Figure figure) {
    JsonNode value = policy.path(figure.key());
    return policy.hasNonNull(figure.key())
        ? value.path("mean").isNumber() && value.has("standard_error")
        : !Figure.COMPARED.contains(figure);
  }

  private static boolean hasWholeBatches(JsonNode policy) {
    int count = Math.max(1, policy.at("/batches/total_cost").size());
    return !policy.hasNonNull("batches")
        || Figure.COMPARED.stream()
            .allMatch(figure -> policy.at("/batches/" + figure.key()).size() == count);
  }
}
