package dev.fettle.failure;

import java.util.List;

/**
 * Degradation through states that each last a random running time. The unit fails at the present
 * state's rate, and for certain when the last state's time is over.
 */
public record MultiStateModel(List<Stage> stages) implements FailureModel {
  /** One state, with its failure rate per hour. */
  public record Stage(String name, Distribution lasts, double rate) {}

  @Override
  public List<String> states() {
    return stages.stream().map(Stage::name).toList();
  }

  @Override
  public <T> T accept(Visitor<T> visitor) {
    return visitor.multiState(this);
  }
}
