package dev.fettle.simulation.dependency;

import dev.fettle.base.RandomStream;
import dev.fettle.condition.Grid;
import dev.fettle.failure.survival.Survival;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.simulation.component.SimulatedComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Draws the hidden failures that have come between each mode's last test and the start.
 *
 * <p>A mode has its mean hazard of that time. Candidates are drawn at the greatest pace that a
 * shared load can give, and are thinned in the order of their times, as in {@link CommonCauses}.
 */
public final class UntestedPast {
  /** A failure is certain at this cumulative hazard, so more need not be drawn. */
  private static final double CERTAIN = 40;

  private static final int WORKS = -1;

  /** A hidden mode of one copy, with its hazard over the {@code span} before the start. */
  private record Source(int copy, int mode, double span, double hazard, RandomStream draws) {}

  private record Candidate(Source source, double ago, double paceDraw, double causeDraw) {}

  private final Structure structure;
  private final List<SimulatedComponent> copies;
  private final List<Source> sources = new ArrayList<>();

  /** The mode by which each copy has failed. */
  private final int[] failed;

  public UntestedPast(Setup setup, List<SimulatedComponent> copies) {
    this.copies = copies;
    structure = setup.structure();
    failed = new int[copies.size()];
    int[] owners = setup.componentOfCopy();
    Map<List<Number>, Double> hazards = new HashMap<>();
    boolean any = setup.components().stream().anyMatch(each -> each.longestUntested() > 0);
    for (int copy = 0; any && copy < owners.length; copy++) {
      int c = owners[copy];
      double shared = spanOfShocks(copy);
      for (int m = 0; m < modes(copy).size(); m++) {
        int mode = m;
        double span = Math.max(shared, untested(copy, mode));
        double running = span * dormancy(copy);
        if (modes(copy).get(mode).hidden() && running > 0) {
          double hazard =
              hazards.computeIfAbsent(
                  List.of(c, mode, running), key -> hazard(setup, c, mode, running));
          String name = modes(copy).get(mode).name();
          RandomStream draws = new RandomStream(copies.get(copy).streamName(), name, "past");
          sources.add(new Source(copy, mode, span, hazard, draws));
        }
      }
    }
  }

  /** Whether every component is known to work at the start. */
  public boolean isEmpty() {
    return sources.isEmpty();
  }

  private List<Component.FailureMode> modes(int copy) {
    return copies.get(copy).description().modes();
  }

  private double untested(int copy, int mode) {
    return copies.get(copy).description().untested(mode);
  }

  /** A shock can come from a member that has been tested since, and strike one that has not. */
  private double spanOfShocks(int copy) {
    return structure.commonCauses().stream()
        .filter(group -> group.members().contains(copy))
        .flatMap(group -> group.members().stream())
        .mapToDouble(member -> copies.get(member).description().longestUntested())
        .max()
        .orElse(0);
  }

  private double dormancy(int copy) {
    return structure.standbys().stream()
        .filter(group -> group.members().indexOf(copy) >= group.need())
        .mapToDouble(Structure.Standby::dormancy)
        .findFirst()
        .orElse(1);
  }

  /** The cumulative hazard of a mode's last running hours. */
  private static double hazard(Setup setup, int c, int mode, double running) {
    Component component = setup.components().get(c);
    double age = Math.max(component.initialAge(), running);
    double step = setup.grid().step();
    Grid past = new Grid(Math.min(age, (Grid.MOST_STEPS - 1) * step), step);
    Survival life =
        Survival.of(component.modes().get(mode).model(), past, setup.inspectionPeriod(c, mode));
    double hazard = life.cumulative(age) - (age > running ? life.cumulative(age - running) : 0);
    return hazard < CERTAIN ? hazard : CERTAIN;
  }

  /** Fails the components of a history that has just been started. */
  public void start(long key) {
    List<Candidate> candidates = new ArrayList<>();
    for (Source source : sources) {
      RandomStream draws = source.draws;
      draws.restart(key);
      double bound = source.hazard * pace(source.copy, true);
      for (double at = draws.nextExponential(); at < bound; at += draws.nextExponential()) {
        candidates.add(
            new Candidate(
                source, source.span * at / bound, draws.nextDouble(), draws.nextDouble()));
      }
    }
    if (candidates.isEmpty()) {
      return;
    }
    Arrays.fill(failed, WORKS);
    candidates.sort(Comparator.comparingDouble(Candidate::ago).reversed());
    candidates.forEach(this::strike);
    int[] down = IntStream.range(0, failed.length).filter(copy -> failed[copy] != WORKS).toArray();
    for (int copy : down) {
      copies.get(copy).failBy(failed[copy]);
    }
    // A standby takes over, but nothing is tripped, since that would have been noticed.
    for (int copy : down) {
      copies.get(copy).wentDown();
    }
  }

  /** The pace that shared loads give a copy with the failures so far, or the greatest they can. */
  private double pace(int copy, boolean greatest) {
    double pace = 1;
    for (Structure.SharedLoad load : structure.sharedLoads()) {
      if (load.members().contains(copy)) {
        pace *=
            greatest
                ? load.pace().stream().reduce(0.0, Math::max)
                : load.pace().get(load.members().size() - working(load.members()).size());
      }
    }
    return pace;
  }

  private List<Integer> working(List<Integer> members) {
    return members.stream().filter(member -> failed[member] == WORKS).toList();
  }

  private void strike(Candidate candidate) {
    int copy = candidate.source.copy;
    if (failed[copy] != WORKS || candidate.paceDraw * pace(copy, true) >= pace(copy, false)) {
      return;
    }
    double draw = candidate.causeDraw;
    for (Structure.CommonCause group : structure.commonCauses()) {
      if (!group.members().contains(copy)) {
        continue;
      }
      if (draw < group.beta()) {
        List<Integer> up = working(group.members());
        if (draw * up.size() < group.beta()) {
          Component.FailureMode cause = modes(copy).get(candidate.source.mode);
          up.forEach(
              each -> fail(each, CommonCauses.counterpart(modes(each), cause), candidate.ago));
        }
        return;
      }
      draw -= group.beta();
    }
    fail(copy, candidate.source.mode, candidate.ago);
  }

  /** A failure before the mode's last test has been repaired. */
  private void fail(int copy, int mode, double ago) {
    if (ago < untested(copy, mode)) {
      failed[copy] = mode;
    }
  }
}
