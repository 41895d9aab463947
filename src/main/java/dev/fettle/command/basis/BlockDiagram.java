package dev.fettle.command.basis;

import dev.fettle.base.Numbers;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.result.basis.Basis;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a system's gates into a reliability block diagram. */
final class BlockDiagram {
  private static final int MOST_BLOCKS = 120;

  private final Setup setup;
  private final Structure structure;
  private final int[] componentOf;
  private int blocks;

  private BlockDiagram(Setup setup) {
    this.setup = setup;
    structure = setup.structure();
    componentOf = setup.componentOfCopy();
  }

  /** Null if the diagram would be too large to read. */
  static Basis.@Nullable Block of(Setup setup) {
    BlockDiagram diagram = new BlockDiagram(setup);
    Basis.Block top = diagram.block(diagram.structure.top(), 1, "");
    return diagram.blocks > MOST_BLOCKS ? null : top;
  }

  /** {@code copies} like components stand in one block. */
  private Basis.Block block(int node, int copies, String share) {
    if (++blocks > MOST_BLOCKS) {
      return new Basis.Block("", false, List.of());
    }
    if (node < structure.copies()) {
      String name = setup.components().get(componentOf[node]).name();
      return new Basis.Block(name + (copies > 1 ? " × " + copies : "") + share, false, List.of());
    }
    Structure.Gate gate = structure.gates().get(node - structure.copies());
    List<Basis.Block> parts = new ArrayList<>();
    List<Integer> inputs = gate.inputs();
    for (int first = 0, next = 1; first < inputs.size(); first = next++) {
      while (next < inputs.size() && areCopies(inputs.get(first), inputs.get(next))) {
        next++;
      }
      String own =
          gate.shares().isEmpty()
              ? ""
              : " ("
                  + Numbers.significant(100 * gate.shares().get(first), 3)
                  + (next > first + 1 ? "% each)" : "%)");
      parts.add(block(inputs.get(first), next - first, own));
    }
    boolean parallel = gate.kind() == Structure.Kind.PARALLEL || gate.count() > 1;
    return new Basis.Block(((parallel ? label(gate) : "") + share).strip(), parallel, parts);
  }

  private boolean areCopies(int one, int other) {
    return Math.max(one, other) < structure.copies() && componentOf[one] == componentOf[other];
  }

  private String label(Structure.Gate gate) {
    int size = gate.inputs().size();
    String needed = (size - gate.count() + 1) + " of " + size + " must work";
    boolean standby =
        structure.standbys().stream().anyMatch(group -> group.members().equals(gate.inputs()));
    return switch (gate.kind()) {
      case PARALLEL -> "their outputs add up";
      case IN_ORDER -> "down only if they fail in this order";
      case VOTE, SERIES -> standby ? needed + ", and the rest stand by" : needed;
    };
  }
}
