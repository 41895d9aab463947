package dev.fettle.input.plant;

import dev.fettle.base.Numbers;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads the parts of a parallel group of output, with their shares. */
final class ParallelGroup {
  private final List<Integer> inputs = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();
  private final Function<Field, List<Integer>> nodes;

  /** {@code nodes} gives the nodes that a name or a gate stands for. */
  ParallelGroup(Field group, Function<Field, List<Integer>> nodes) {
    this.nodes = nodes;
    ReadLog log = group.log();
    List<Field> parts = group.isMapping() ? group.entries() : group.items();
    if (parts.isEmpty() || (!group.isMapping() && !parts.stream().allMatch(Field::isMapping))) {
      throw group.error(
          "\"parallel\" needs the share of the output that each part gives, as in {pump_a: 50%,"
              + " pump_b: 50%}.");
    }
    for (Field part : parts) {
      if (part.isMapping() && group.isList() && isNameWithShare(part)) {
        log.check(() -> addNamed(part.entries().get(0)));
      } else if (part.isMapping()) {
        log.check(() -> addBranch(part));
      } else {
        log.check(() -> addNamed(part));
      }
    }
    double total = shares.stream().mapToDouble(Double::doubleValue).sum();
    if (log.failures() == 0 && total < 1 - 1e-9) {
      group.warn(
          "output",
          "these shares add up to "
              + Numbers.significant(100 * total, 4)
              + "%, so output counts as lost even while every part works. Each share is one of what"
              + " the whole group has to give. Raise them until they make 100% or more.");
    }
  }

  private static boolean isNameWithShare(Field part) {
    return part.names().size() == 1
        && part.names().stream().noneMatch(SystemKeys.BRANCH.names()::contains);
  }

  private void addNamed(Field entry) {
    Node name = new Node.Scalar(entry.key(), false, entry.keyAt());
    add(
        new Field(name, entry.key(), entry.path(), entry.keyAt(), entry.log()),
        SystemKeys.SHARE.read(entry));
  }

  private void addBranch(Field branch) {
    Values keys = SystemKeys.BRANCH.read(branch);
    double share = keys.get(SystemKeys.BRANCH_SHARE);
    if (branch.node() instanceof Node.Mapping mapping) {
      Node gate = mapping.without(SystemKeys.BRANCH_SHARE.name());
      add(new Field(gate, branch.key(), branch.path(), branch.keyAt(), branch.log()), share);
    }
  }

  private void add(Field part, double share) {
    for (int node : nodes.apply(part)) {
      inputs.add(node);
      shares.add(share);
    }
  }

  List<Integer> inputs() {
    return List.copyOf(inputs);
  }

  List<Double> shares() {
    return List.copyOf(shares);
  }
}
