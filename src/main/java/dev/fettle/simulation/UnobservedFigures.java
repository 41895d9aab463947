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

  UnobservedFigures(Setup setup) {
    this.setup = setup;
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
      case MAINTENANCE_COST -> allJobs().mapToDouble(Job::cost).max().orElse(0);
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

  /** Whether the system is down when all these components are, in whatever order they went down. */
  private boolean stopsTheSystem(IntPredicate down) {
    List<Boolean> nodes = new ArrayList<>(components().mapToObj(down::test).toList());
    for (Structure.Gate gate : setup.structure().gates()) {
      nodes.add(gate.inputs().stream().filter(nodes::get).count() >= gate.count());
    }
    return nodes.get(setup.structure().top());
  }

  private boolean stopsForWork(int c) {
    return plannedJobs(c).anyMatch(job -> !job.online() && takesTime(job.duration()));
  }

  /** Whether time can pass between a component's failure and the end of its repair. */
  private boolean staysFailed(int c) {
    Component component = setup.components().get(c);
    Job repair = component.onFailure();
    if (repair == null
        || takesTime(repair.duration())
        || hasHiddenMode(c)
        || (repair.spare() >= 0 && takesTime(setup.spares().get(repair.spare()).leadTime()))) {
      return true;
    }
    List<List<Integer>> trips = setup.structure().trips();
    int[] trippedBy = components().filter(other -> trips.get(other).contains(c)).toArray();
    boolean waitsForCrew =
        setup.crews().count() < setup.components().size()
            && allJobs().anyMatch(job -> takesTime(job.duration()));
    boolean failsUnderJob =
        plannedJobs(c)
            .anyMatch(job -> takesTime(job.duration()) && (job.online() || trippedBy.length > 0));
    return waitsForCrew || failsUnderJob || IntStream.of(trippedBy).anyMatch(this::hasHiddenMode);
  }

  private boolean hasHiddenMode(int c) {
    return setup.components().get(c).modes().stream().anyMatch(Component.FailureMode::hidden);
  }

  private Stream<Job> allJobs() {
    return components()
        .boxed()
        .flatMap(
            c ->
                Stream.concat(
                    plannedJobs(c), Stream.ofNullable(setup.components().get(c).onFailure())));
  }

  /** The inspection and the actions that a component's policy can ask for within the mission. */
  private Stream<Job> plannedJobs(int c) {
    Component component = setup.components().get(c);
    Policy policy = setup.policies().get(c);
    double mission = setup.grid().mission();
    List<Job> jobs = new ArrayList<>();
    Policy.Inspections inspections = policy.inspections();
    if (inspections != null && Math.min(inspections.first(), inspections.period()) <= mission) {
      Stream.ofNullable(component.inspection()).forEach(jobs::add);
      inspections.responses().stream()
          .filter(response -> response.action() >= 0)
          .forEach(response -> jobs.add(component.actions().get(response.action())));
    }
    Stream.of(
            Stream.ofNullable(policy.atAge()),
            Stream.ofNullable(policy.every()).filter(every -> every.hours() <= mission),
            Stream.ofNullable(policy.onOpportunity()))
        .flatMap(triggers -> triggers)
        .forEach(trigger -> jobs.add(component.actions().get(trigger.action())));
    return jobs.stream();
  }

  private static boolean takesTime(Distribution duration) {
    return !(duration instanceof Distribution.Fixed fixed && fixed.value() == 0);
  }
}
