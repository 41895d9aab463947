package dev.fettle.failure;

import java.util.List;

/**
 * Degradation through a series of states, each of which lasts a random running time. The component
 * fails at the rate of its present state. If it outlasts the last state, it fails at that moment.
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

  @Override
  public boolean hasHazard() {
    return stages.stream().anyMatch(stage -> stage.rate() > 0);
  }
}
