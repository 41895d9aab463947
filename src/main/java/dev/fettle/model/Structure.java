package dev.fettle.model;

import java.util.List;

/**
 * How components make up the system. Here each copy of a component counts as one, and they are
 * numbered through in the study's order. A <i>node</i> is such a number or, past those, a gate's.
 *
 * @param gates each after the gates that it reads
 * @param top the node that is true while the system is down, and so has no output
 * @param trips for each copy, those that fail with it
 * @param stops whether no component runs while the system is down
 */
public record Structure(
    List<Gate> gates,
    int top,
    List<Standby> standbys,
    List<List<Integer>> trips,
    List<CommonCause> commonCauses,
    List<SharedLoad> sharedLoads,
    boolean stops) {
  /** What a gate makes of its inputs. */
  public enum Kind {
    /** It has its whole output, or none. */
    VOTE,
    /** The same, but its inputs must also have gone down in their order. */
    IN_ORDER,
    /** Its output is the least of those of its inputs. */
    SERIES,
    /** Its output is the sum of those of its inputs, each times its share, and at most 1. */
    PARALLEL
  }

  /**
   * True while {@code count} or more of its input nodes are. Every kind of gate is one of these: as
   * a waiting component takes over at once, a standby group is short only when too many are down.
   *
   * @param shares one for each input of a parallel group; otherwise empty
   */
  public record Gate(Kind kind, int count, List<Integer> inputs, List<Double> shares) {}

  /** Components of which {@code need} run while the others wait. */
  public record Standby(List<Integer> members, int need, double dormancy, double switchFailure) {}

  /** Components for which the share {@code beta} of the hazard is that of a shock to them all. */
  public record CommonCause(List<Integer> members, double beta) {}

  /** Components that age at {@code pace.get(k)} times the usual speed while k of them are down. */
  public record SharedLoad(List<Integer> members, List<Double> pace) {}

  /** The number of copies of all the components. */
  public int copies() {
    return trips.size();
  }

  /** Whether the system can lose a part of its output. */
  public boolean hasPartialOutput() {
    return gates.stream().anyMatch(gate -> gate.kind == Kind.PARALLEL);
  }
}
