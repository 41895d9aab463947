package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.statistics.LongRunWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a setup allows of a figure that no history had any of. It tells a figure that is zero by
 * design from one that is only rare, and where it is in doubt, the figure is rare.
 */
final class UnobservedFigures {
  private final Setup setup;
  private final int[] componentOf;

  UnobservedFigures(Setup setup) {
    this.setup = setup;
    componentOf = setup.componentOfCopy();
  }

  /**
   * The size to assume for a history that has some of the figure: one event, the dearest job, or
   * the whole mission down. It is 0 if no history can have any.
   */
  double size(Figure figure) {
    // In a long run, what happens once counts as a share of the years that the window is open for.
    double years =
        setup.grid().mission() / Units.YEAR * LongRunWindow.CYCLES_COUNTED / LongRunWindow.CYCLES;
    return sizeInMission(figure) / (setup.longRun() == null || figure.isShare() ? 1 : years);
  }

  private double sizeInMission(Figure figure) {
    return switch (figure) {
      case UNAVAILABILITY -> canStayDown() ? 1 : 0;
      case PLANNED_UNAVAILABILITY -> stopsTheSystem(this::stopsForWork) ? 1 : 0;
      case UNPLANNED_UNAVAILABILITY ->
          canStayDown() && components().anyMatch(this::staysFailed) ? 1 : 0;
      case MAINTENANCE_COST -> dearest();
      case TOTAL_COST ->
          sizeInMission(Figure.MAINTENANCE_COST)
              + setup.prices().outage()
              + sizeInMission(Figure.UNAVAILABILITY)
                  * setup.prices().downtime()
                  * setup.grid().mission();
      case FAILURES, SYSTEM_FAILURES, UNRELIABILITY, OUTAGES -> 1;
    };
  }

  private IntStream components() {
    return IntStream.range(0, setup.components().size());
  }

  private boolean canStayDown() {
    return stopsTheSystem(c -> stopsForWork(c) || staysFailed(c));
  }

  /** Whether output is lost when all these components are down, in whatever order they went. */
  private boolean stopsTheSystem(IntPredicate down) {
    List<Boolean> ofComponents = components().mapToObj(down::test).toList();
    List<Boolean> nodes =
        new ArrayList<>(IntStream.of(componentOf).mapToObj(ofComponents::get).toList());
    for (Structure.Gate gate : setup.structure().gates()) {
      int enough = gate.kind() == Structure.Kind.PARALLEL ? 1 : gate.count();
      nodes.add(gate.inputs().stream().filter(nodes::get).count() >= enough);
    }
    return nodes.get(setup.structure().top());
  }

  private boolean stopsForWork(int c) {
    return plannedJobs(c).anyMatch(job -> !job.online() && takesTime(job.duration()));
  }

  /** Whether time can pass between a component's failure and the end of its repair. */
  private boolean staysFailed(int c) {
    Component component = setup.components().get(c);
    List<List<Integer>> trips = setup.structure().trips();
    int[] trippedBy =
        IntStream.range(0, componentOf.length)
            .filter(copy -> trips.get(copy).stream().anyMatch(victim -> componentOf[victim] == c))
            .map(copy -> componentOf[copy])
            .toArray();
    boolean failsFromOutside = trippedBy.length > 0 || !setup.structure().standbys().isEmpty();
    if (!component.isAlwaysRepaired()
        || (component.onFailure() == null && failsFromOutside)
        || component.repairs().anyMatch(this::keepsWaiting)
        || hasHiddenMode(c)
        || setup.crews().hours() != null) {
      return true;
    }
    boolean waitsForCrew =
        setup.crews().count() < componentOf.length
            && allJobs().anyMatch(job -> takesTime(job.duration()));
    boolean failsUnderJob =
        plannedJobs(c)
            .anyMatch(job -> takesTime(job.duration()) && (job.online() || trippedBy.length > 0));
    return waitsForCrew || failsUnderJob || IntStream.of(trippedBy).anyMatch(this::hasHiddenMode);
  }

  private boolean keepsWaiting(Job repair) {
    return takesTime(repair.duration())
        || repair.isPutOff()
        || repair.parts().stream()
            .anyMatch(part -> takesTime(setup.spares().get(part.pool()).leadTime()));
  }

  private boolean hasHiddenMode(int c) {
    return setup.components().get(c).hasHiddenMode();
  }

  /** The dearest thing that can be paid for at one time. */
  private double dearest() {
    Setup.CallOut callOut = setup.crews().callOut();
    return allJobs().mapToDouble(Job::cost).max().orElse(0)
        + (callOut == null ? 0 : callOut.cost())
        + setup.spares().stream().mapToDouble(Setup.SparePool::orderCost).max().orElse(0);
  }

  private Stream<Job> allJobs() {
    return components()
        .boxed()
        .flatMap(c -> Stream.concat(plannedJobs(c), setup.components().get(c).repairs()));
  }

  /** The inspections and the actions that a component's policy can ask for within the mission. */
  private Stream<Job> plannedJobs(int c) {
    Component component = setup.components().get(c);
    return setup.policies().get(c).tasks().stream()
        .filter(
            task ->
                task.trigger() != Policy.Trigger.CALENDAR
                    || Math.min(task.timing().first(), task.hours()) <= setup.grid().mission())
        .flatMap(
            task -> Stream.concat(Stream.of(task.jobOf(component)), task.actionsOf(component)));
  }

  private static boolean takesTime(Distribution duration) {
    return !(duration instanceof Distribution.Fixed fixed && fixed.value() == 0);
  }
}
