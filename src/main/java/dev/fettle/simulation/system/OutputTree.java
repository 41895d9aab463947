package dev.fettle.simulation.system;

import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The share of its output that the system gives, within a history. It follows a {@link FaultTree}
 * of the same structure, in which a node is down if it has no output.
 *
 * <p>It also shares the lost output out among the components. A parallel group divides its part by
 * what each input fails to give, and any other gate equally among its weakest inputs.
 */
final class OutputTree {
  /** Shares such as 0.1 do not add up exactly. */
  private static final double ROUNDING = 1e-12;

  private final FaultTree faults;
  private final int copies;
  private final int top;
  private final Structure.Kind[] kinds;
  private final int[][] inputs;
  private final double[][] shares;

  /** For each copy, the gates that it leads to, each after the gates that it reads. */
  private final int[][] above;

  private final double[] output;
  private final double[] whenAllUp;

  /** For each node, the hours of full loss that have been handed down to it. */
  private final double[] lost;

  OutputTree(Structure structure, FaultTree faults) {
    this.faults = faults;
    copies = structure.copies();
    top = structure.top();
    List<Structure.Gate> gates = structure.gates();
    kinds = gates.stream().map(Structure.Gate::kind).toArray(Structure.Kind[]::new);
    inputs =
        gates.stream()
            .map(gate -> gate.inputs().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    shares =
        gates.stream()
            .map(gate -> gate.shares().stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new);
    output = new double[copies + gates.size()];
    lost = new double[output.length];
    above = gatesAbove();
    Arrays.fill(output, 1);
    for (int gate = 0; gate < kinds.length; gate++) {
      output[copies + gate] = outputOf(gate);
    }
    whenAllUp = output.clone();
  }

  private int[][] gatesAbove() {
    List<BitSet> reached = new ArrayList<>();
    for (int node = 0; node < output.length; node++) {
      reached.add(new BitSet());
    }
    for (int gate = kinds.length - 1; gate >= 0; gate--) {
      for (int input : inputs[gate]) {
        reached.get(input).set(gate);
        reached.get(input).or(reached.get(copies + gate));
      }
    }
    return reached.stream().limit(copies).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }

  void start() {
    System.arraycopy(whenAllUp, 0, output, 0, output.length);
    Arrays.fill(lost, 0);
  }

  double loss() {
    return 1 - output[top];
  }

  /** Notes a change of a copy, which the fault tree has already been told of. */
  void set(int copy, boolean down) {
    output[copy] = down ? 0 : 1;
    for (int gate : above[copy]) {
      output[copies + gate] = outputOf(gate);
    }
  }

  private double outputOf(int gate) {
    if (faults.isDown(copies + gate)) {
      return 0;
    }
    if (kinds[gate] != Structure.Kind.PARALLEL) {
      return kinds[gate] == Structure.Kind.SERIES ? least(gate) : 1;
    }
    double sum = 0;
    for (int i = 0; i < inputs[gate].length; i++) {
      sum += shares[gate][i] * output[inputs[gate][i]];
    }
    return sum > 1 - ROUNDING ? 1 : sum;
  }

  private double least(int gate) {
    double least = 1;
    for (int input : inputs[gate]) {
      least = Math.min(least, output[input]);
    }
    return least;
  }

  /** Hands so many hours of full loss down to the copies that cause them. */
  void shareOut(double hours) {
    lost[top] += hours;
    for (int gate = kinds.length - 1; gate >= 0; gate--) {
      double own = lost[copies + gate];
      if (own > 0) {
        lost[copies + gate] = 0;
        handDown(gate, own);
      }
    }
  }

  private void handDown(int gate, double hours) {
    double least = least(gate);
    double total = 0;
    for (int i = 0; i < inputs[gate].length; i++) {
      total += blame(gate, i, least);
    }
    for (int i = 0; total > 0 && i < inputs[gate].length; i++) {
      lost[inputs[gate][i]] += hours * blame(gate, i, least) / total;
    }
  }

  private double blame(int gate, int input, double least) {
    double own = output[inputs[gate][input]];
    if (kinds[gate] == Structure.Kind.PARALLEL) {
      return shares[gate][input] * (1 - own);
    }
    return own <= least + ROUNDING ? 1 : 0;
  }

  /** A copy's share of the loss since it was last asked. */
  double takeShare(int copy) {
    double taken = lost[copy];
    lost[copy] = 0;
    return taken;
  }
}
