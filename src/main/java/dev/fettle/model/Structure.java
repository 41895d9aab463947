package dev.fettle.model;

import java.util.List;

/**
 * How components make up the system. A <i>node</i> is a component's index or, past those, a gate's.
 *
 * @param gates each after the gates that it reads
 * @param top the node that is true while the system is down
 * @param trips for each component, those that fail with it
 * @param stops whether no component runs while the system is down
 */
public record Structure(
    List<Gate> gates, int top, List<Standby> standbys, List<List<Integer>> trips, boolean stops) {
  /**
   * True while {@code count} or more of its input nodes are. Every kind of gate is one of these: as
   * a waiting component takes over at once, a standby group is short only when too many are down.
   *
   * @param inOrder whether they must also have gone down in their order
   */
  public record Gate(int count, List<Integer> inputs, boolean inOrder) {}

  /** Components of which {@code need} run while the others wait. */
  public record Standby(List<Integer> members, int need, double dormancy, double switchFailure) {}
}
