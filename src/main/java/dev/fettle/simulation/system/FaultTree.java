package dev.fettle.simulation.system;

import dev.fettle.model.Structure;
import dev.fettle.simulation.time.Clock;
import java.util.Arrays;
import java.util.List;

/**
 * A fault tree within a history. It is told when components go down and come up, and knows whether
 * the system is down.
 *
 * <p>It also shares the system's downtime out among the components. Each hour is handed down from
 * the top, and every true gate divides its part equally among its true inputs. To save work, a gate
 * only keeps a running total for one input, and an input collects what has been added since it last
 * looked.
 */
final class FaultTree {
  private final Clock clock;
  private final boolean sharesDowntime;
  private final Node[] nodes;
  private final Node top;
  private double downtime;

  FaultTree(Structure structure, Clock clock, boolean sharesDowntime) {
    this.clock = clock;
    this.sharesDowntime = sharesDowntime;
    int components = structure.copies();
    nodes = new Node[components + structure.gates().size()];
    for (int n = 0; n < nodes.length; n++) {
      Structure.Gate gate =
          n < components
              ? new Structure.Gate(Structure.Kind.VOTE, 0, List.of(), List.of())
              : structure.gates().get(n - components);
      nodes[n] = new Node(gate.inputs().stream().map(i -> nodes[i]).toArray(Node[]::new), gate);
    }
    top = nodes[structure.top()];
  }

  /** Starts a history, with every component up. */
  void start() {
    downtime = 0;
    for (Node node : nodes) {
      node.start();
    }
  }

  boolean isDown() {
    return top.down;
  }

  boolean isDown(int node) {
    return nodes[node].down;
  }

  /** Notes that a component has changed, and says whether that changes the system too. */
  boolean set(int component, boolean down) {
    boolean before = top.down;
    nodes[component].flip(down);
    return top.down != before;
  }

  /** The system's downtime so far. */
  double downtime() {
    return downtime;
  }

  void addDowntime(double hours) {
    downtime += hours;
  }

  /** A component's share of the system's downtime since it was last asked. */
  double takeDowntimeShare(int component) {
    Node node = nodes[component];
    node.collect();
    double taken = node.downtimeShare;
    node.downtimeShare = 0;
    return taken;
  }

  /** A component or a gate. */
  private final class Node {
    private final Node[] inputs;
    private final int count;
    private final boolean inOrder;
    private Node[] parents = {};
    private double[] collected = {};
    private boolean down;
    private int inputsDown;
    private double downSince;
    private double upSince;

    /** The system's downtime when this node last collected. */
    private double collectedAt;

    private double sharePerInput;
    private double downtimeShare;

    Node(Node[] inputs, Structure.Gate gate) {
      this.inputs = inputs;
      count = gate.count();
      inOrder = gate.kind() == Structure.Kind.IN_ORDER;
      for (Node input : inputs) {
        input.parents = Arrays.copyOf(input.parents, input.parents.length + 1);
        input.parents[input.parents.length - 1] = this;
        input.collected = new double[input.parents.length];
      }
    }

    void start() {
      down = false;
      inputsDown = 0;
      upSince = -1;
      collectedAt = 0;
      sharePerInput = 0;
      downtimeShare = 0;
    }

    /** Changes this node, and every gate that the change turns. */
    void flip(boolean nowDown) {
      collect();
      down = nowDown;
      if (!nowDown) {
        upSince = clock.now();
      } else if (!clock.isNow(upSince)) {
        // A node that was up for no time keeps its place in the order of going down.
        downSince = clock.now();
      }
      for (int p = 0; p < parents.length; p++) {
        Node parent = parents[p];
        parent.collect();
        collected[p] = parent.sharePerInput;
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
        if (inputs[i].downSince < inputs[i - 1].downSince * Clock.SAME_INSTANT) {
          return false;
        }
      }
      return true;
    }

    void collect() {
      if (sharesDowntime && collectedAt != downtime) {
        if (down) {
          share(this == top ? downtime - collectedAt : 0);
        }
        collectedAt = downtime;
      }
    }

    private void share(double own) {
      double gained = own;
      for (int p = 0; p < parents.length; p++) {
        parents[p].collect();
        gained += parents[p].sharePerInput - collected[p];
        collected[p] = parents[p].sharePerInput;
      }
      downtimeShare += gained;
      if (inputsDown > 0) {
        sharePerInput += gained / inputsDown;
      }
    }
  }
}
