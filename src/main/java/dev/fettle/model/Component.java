package dev.fettle.model;

import dev.fettle.failure.FailureModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of the plant that fails and is maintained as one.
 *
 * @param actions lightest first
 * @param onFailure null if it is never repaired
 */
public record Component(
    String name,
    List<FailureMode> modes,
    double initialAge,
    @Nullable Job inspection,
    double missProbability,
    List<Job> actions,
    @Nullable Job onFailure) {
  /** One way to fail. A hidden failure is not known until it is looked for. */
  public record FailureMode(String name, FailureModel model, boolean hidden) {}
}
