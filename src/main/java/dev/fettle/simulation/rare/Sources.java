package dev.fettle.simulation.rare;

import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.life.Exponential;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the ways in which a plant's components go down. Each copy of a component has one source
 * for each of its failure modes, and a last one for its stops: every other way of going down.
 */
final class Sources {
  /** The first source of each copy, and after those the number of sources. */
  private final int[] first;

  private final int[] copyOf;
  private final boolean[] forcible;

  /** For each copy, the copies that can stand in for it in some redundant group. */
  private final BitSet[] partners;

  private final boolean standbyRunsOut;

  Sources(Setup setup) {
    first = firstSources(setup);
    int[] componentOf = setup.componentOfCopy();
    copyOf = new int[count()];
    forcible = new boolean[count()];
    for (int copy = 0; copy < componentOf.length; copy++) {
      Arrays.fill(copyOf, first[copy], first[copy + 1], copy);
      List<Component.FailureMode> modes = setup.components().get(componentOf[copy]).modes();
      for (int m = 0; m < modes.size(); m++) {
        FailureModel model = modes.get(m).model();
        forcible[first[copy] + m] = model.hasHazard() || model instanceof MultiStateModel;
      }
    }
    partners = partners(setup.structure());
    standbyRunsOut =
        setup.structure().standbys().stream()
            .flatMap(group -> group.members().stream())
            .flatMap(copy -> setup.components().get(componentOf[copy]).modes().stream())
            .anyMatch(mode -> !(mode.model() instanceof Exponential));
  }

  private static int[] firstSources(Setup setup) {
    int[] componentOf = setup.componentOfCopy();
    int[] first = new int[componentOf.length + 1];
    for (int copy = 0; copy < componentOf.length; copy++) {
      first[copy + 1] = first[copy] + setup.components().get(componentOf[copy]).modes().size() + 1;
    }
    return first;
  }

  /** Two copies are partners if they lie under different inputs of a gate that needs several. */
  private static BitSet[] partners(Structure structure) {
    BitSet[] partners = new BitSet[structure.copies()];
    List<BitSet> under = new ArrayList<>();
    for (int copy = 0; copy < partners.length; copy++) {
      partners[copy] = new BitSet();
      under.add(new BitSet());
      under.get(copy).set(copy);
    }
    for (Structure.Gate gate : structure.gates()) {
      BitSet all = new BitSet();
      gate.inputs().forEach(input -> all.or(under.get(input)));
      under.add(all);
      for (int input : gate.count() > 1 ? gate.inputs() : List.<Integer>of()) {
        BitSet others = new BitSet();
        gate.inputs().stream().filter(i -> i != input).forEach(i -> others.or(under.get(i)));
        under.get(input).stream().forEach(copy -> partners[copy].or(others));
      }
    }
    IntStream.range(0, partners.length).forEach(copy -> partners[copy].clear(copy));
    return partners;
  }

  /** Whether another setup's sources have the same numbers. */
  boolean suit(Setup setup) {
    return Arrays.equals(first, firstSources(setup));
  }

  int count() {
    return first[copies()];
  }

  int copies() {
    return first.length - 1;
  }

  int ofMode(int copy, int mode) {
    return first[copy] + mode;
  }

  int ofStops(int copy) {
    return first[copy + 1] - 1;
  }

  int copy(int source) {
    return copyOf[source];
  }

  int mode(int source) {
    return source - first[copyOf[source]];
  }

  boolean isStops(int source) {
    return source == ofStops(copyOf[source]);
  }

  /** Whether it is a mode that has a failure rate, so that a forced failure can be weighed. */
  boolean isForcible(int source) {
    return forcible[source];
  }

  /**
   * Whether a standby may last only so long, as a battery does, so that a long repair outlasts it.
   */
  boolean hasStandbyThatRunsOut() {
    return standbyRunsOut;
  }

  boolean arePartners(int copy, int other) {
    return partners[copy].get(other);
  }
}
