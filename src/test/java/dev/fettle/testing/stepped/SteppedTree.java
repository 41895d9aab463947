package dev.fettle.testing.stepped;

import dev.fettle.model.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The output of each node of the system, worked out anew from the components each time. */
final class SteppedTree {
  private static final double ROUNDING = 1e-9;

  private final Structure structure;
  private final List<SteppedPart> parts;
  private final Predicate<SteppedPart> counts;
  private final double[] output;
  private final double[] downSince;
  private final double[] upSince;

  /** {@code counts} says which components count as down. */
  SteppedTree(Structure structure, List<SteppedPart> parts, Predicate<SteppedPart> counts) {
    this.structure = structure;
    this.parts = parts;
    this.counts = counts;
    output = new double[parts.size() + structure.gates().size()];
    downSince = new double[output.length];
    upSince = new double[output.length];
    Arrays.fill(output, 1);
    Arrays.fill(upSince, -1);
    update(0);
  }

  boolean isDown() {
    return output[structure.top()] == 0;
  }

  double loss() {
    return 1 - output[structure.top()];
  }

  void update(double now) {
    for (int node = 0; node < output.length; node++) {
      boolean wasDown = output[node] == 0;
      output[node] =
          node < parts.size() ? (counts.test(parts.get(node)) ? 0 : 1) : outputOf(gate(node));
      if (output[node] == 0 && !wasDown && now > upSince[node] + SteppedClock.INSTANT) {
        downSince[node] = now;
      } else if (output[node] > 0 && wasDown) {
        upSince[node] = now;
      }
    }
  }

  private Structure.Gate gate(int node) {
    return structure.gates().get(node - parts.size());
  }

  private double outputOf(Structure.Gate gate) {
    List<Integer> inputs = gate.inputs();
    double[] times =
        inputs.stream().filter(in -> output[in] == 0).mapToDouble(in -> downSince[in]).toArray();
    return switch (gate.kind()) {
      case VOTE -> times.length >= gate.count() ? 0 : 1;
      case IN_ORDER ->
          times.length == inputs.size()
                  && IntStream.range(1, times.length)
                      .allMatch(i -> times[i - 1] <= times[i] + SteppedClock.INSTANT)
              ? 0
              : 1;
      case SERIES -> inputs.stream().mapToDouble(in -> output[in]).min().orElseThrow();
      case PARALLEL ->
          Math.min(
              1,
              IntStream.range(0, inputs.size())
                  .mapToDouble(i -> gate.shares().get(i) * output[inputs.get(i)])
                  .sum());
    };
  }

  /** Hands hours of downtime down from a node to the components. */
  void share(int node, double hours) {
    if (node < parts.size()) {
      parts.get(node).add("share", hours);
      return;
    }
    Structure.Gate gate = gate(node);
    double[] blame = new double[gate.inputs().size()];
    for (int i = 0; i < blame.length; i++) {
      double gives = output[gate.inputs().get(i)];
      blame[i] =
          gate.kind() == Structure.Kind.PARALLEL
              ? gate.shares().get(i) * (1 - gives)
              : gives <= output[node] + ROUNDING ? 1 : 0;
    }
    for (int i = 0; i < blame.length; i++) {
      if (blame[i] > 0) {
        share(gate.inputs().get(i), hours * blame[i] / Arrays.stream(blame).sum());
      }
    }
  }
}
