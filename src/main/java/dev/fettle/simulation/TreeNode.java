package dev.fettle.simulation;

import dev.fettle.model.Structure;
import java.util.Arrays;

/**
 * A component or a gate of the fault tree within a history.
 *
 * <p>Each hour of the system's downtime is handed down from the top, every true gate sharing its
 * part equally among its true inputs. The sharing is lazy: a gate keeps a running total per input,
 * and an input collects what has been added since it last looked.
 */
final class TreeNode {
  boolean down;

  private final History history;
  private final TreeNode[] inputs;
  private final int count;
  private final boolean inOrder;
  private TreeNode[] parents = {};
  private double[] collected = {};
  private boolean top;
  private int inputsDown;
  private double downSince;

  /** The system's downtime when this node last collected. */
  private double stamp;

  private double perInput;
  private double blame;

  private TreeNode(History history, TreeNode[] inputs, int count, boolean inOrder) {
    this.history = history;
    this.inputs = inputs;
    this.count = count;
    this.inOrder = inOrder;
    for (TreeNode input : inputs) {
      input.parents = Arrays.copyOf(input.parents, input.parents.length + 1);
      input.parents[input.parents.length - 1] = this;
      input.collected = new double[input.parents.length];
    }
  }

  /** The nodes of a structure, numbered as it numbers them. */
  static TreeNode[] build(History history, int components, Structure structure) {
    TreeNode[] nodes = new TreeNode[components + structure.gates().size()];
    for (int n = 0; n < nodes.length; n++) {
      if (n < components) {
        nodes[n] = new TreeNode(history, new TreeNode[0], 0, false);
      } else {
        Structure.Gate gate = structure.gates().get(n - components);
        nodes[n] =
            new TreeNode(
                history,
                gate.inputs().stream().map(i -> nodes[i]).toArray(TreeNode[]::new),
                gate.count(),
                gate.inOrder());
      }
    }
    nodes[structure.top()].top = true;
    return nodes;
  }

  void reset() {
    down = false;
    inputsDown = 0;
    stamp = 0;
    perInput = 0;
    blame = 0;
  }

  /** Changes this node, and every gate that the change turns. */
  void flip(boolean nowDown) {
    collect();
    down = nowDown;
    downSince = history.now;
    for (int p = 0; p < parents.length; p++) {
      TreeNode parent = parents[p];
      parent.collect();
      collected[p] = parent.perInput;
      parent.inputsDown += nowDown ? 1 : -1;
      if (parent.isTrue() != parent.down) {
        parent.flip(nowDown);
      }
    }
  }

  private boolean isTrue() {
    if (inputsDown < count) {
      return false;
    }
    for (int i = 1; inOrder && i < inputs.length; i++) {
      if (inputs[i].downSince < inputs[i - 1].downSince) {
        return false;
      }
    }
    return true;
  }

  /** This node's part of the system's downtime since it was last asked. */
  double takeBlame() {
    collect();
    double taken = blame;
    blame = 0;
    return taken;
  }

  private void collect() {
    double downtime = history.downtime;
    if (history.blames && stamp != downtime) {
      if (down) {
        share(top ? downtime - stamp : 0);
      }
      stamp = downtime;
    }
  }

  private void share(double own) {
    double gained = own;
    for (int p = 0; p < parents.length; p++) {
      parents[p].collect();
      gained += parents[p].perInput - collected[p];
      collected[p] = parents[p].perInput;
    }
    blame += gained;
    if (inputsDown > 0) {
      perInput += gained / inputsDown;
    }
  }
}
