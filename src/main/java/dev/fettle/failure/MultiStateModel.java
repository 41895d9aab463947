package dev.fettle.failure;

import java.util.List;

/**
 * Degradation through a series of states, each of which lasts a random running time. The component
 * fails at the rate of its present state. If it outlasts the last state, it fails at that moment.
 *
 * @param starts where in its stages the first part may be
 */
public record MultiStateModel(List<Stage> stages, StageStarts starts) implements FailureModel {
  /** A model whose first part has the whole time of its stage before it. */
  public MultiStateModel(List<Stage> stages) {
    this(stages, StageStarts.NONE);
  }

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
