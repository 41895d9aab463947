package dev.fettle.testing;

import dev.fettle.model.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The fault tree of {@link SteppedSimulator}, worked out anew from the components each time. */
final class SteppedTree {
  private final Structure structure;
  private final List<SteppedPart> parts;
  private final Predicate<SteppedPart> counts;
  private final boolean[] isDown;
  private final double[] downSince;
  private final double[] upSince;

  /** {@code counts} says which components count as down. */
  SteppedTree(Structure structure, List<SteppedPart> parts, Predicate<SteppedPart> counts) {
    this.structure = structure;
    this.parts = parts;
    this.counts = counts;
    isDown = new boolean[parts.size() + structure.gates().size()];
    downSince = new double[isDown.length];
    upSince = new double[isDown.length];
    Arrays.fill(upSince, -1);
  }

  boolean isDown() {
    return isDown[structure.top()];
  }

  /** Says whether the top has just gone down, after being up for some time. */
  boolean update(double now) {
    boolean began = false;
    for (int node = 0; node < isDown.length; node++) {
      boolean down =
          node < parts.size()
              ? counts.test(parts.get(node))
              : isTrue(structure.gates().get(node - parts.size()));
      if (down && !isDown[node] && now > upSince[node] + SteppedSimulator.INSTANT) {
        downSince[node] = now;
        began |= node == structure.top();
      } else if (!down && isDown[node]) {
        upSince[node] = now;
      }
      isDown[node] = down;
    }
    return began;
  }

  private boolean isTrue(Structure.Gate gate) {
    double[] times =
        gate.inputs().stream().filter(in -> isDown[in]).mapToDouble(in -> downSince[in]).toArray();
    return times.length >= gate.count()
        && (gate.kind() != Structure.Kind.IN_ORDER
            || IntStream.range(1, times.length)
                .allMatch(i -> times[i - 1] <= times[i] + SteppedSimulator.INSTANT));
  }

  /** Hands hours of downtime down from a node to the components. */
  void share(int node, double hours) {
    if (node < parts.size()) {
      parts.get(node).systemDowntime += hours;
      return;
    }
    List<Integer> causes =
        structure.gates().get(node - parts.size()).inputs().stream()
            .filter(input -> isDown[input])
            .toList();
    causes.forEach(cause -> share(cause, hours / causes.size()));
  }
}
