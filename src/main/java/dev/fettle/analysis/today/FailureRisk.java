package dev.fettle.analysis.today;

import dev.fettle.analysis.today.FirstEventListener.First;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.LongRun;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.study.WorkList;
import dev.fettle.simulation.Simulator;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Simulates a component's remaining life, and its chance of failing before its next job. */
record FailureRisk(PlantFromToday plant, Simulator simulator, int histories) {
  /** The share of histories in which neither a job nor a failure need have come. */
  private static final double UNDECIDED = 0.001;

  /** Its life if it is inspected as usual, since rules may read that, but gets no action. */
  WorkList.Life life(int c) {
    Followed followed =
        follow(
            c,
            shortestLife(c),
            FailureRisk::inspectionsAlone,
            all -> point(all, First::failure, 0.9) < Units.NEVER);
    ToDoubleFunction<Double> at =
        share -> {
          double time = point(followed.histories, First::failure, share);
          return time < Units.NEVER ? time : Double.NaN;
        };
    return new WorkList.Life(
        at.applyAsDouble(0.1), at.applyAsDouble(0.5), at.applyAsDouble(0.9), followed.length);
  }

  private static Policy inspectionsAlone(Policy policy) {
    return new Policy(
        policy.tasks().stream()
            .filter(Policy.Task::inspects)
            .map(task -> new Policy.Task(task.timing(), true, task.job(), List.of(), task.named()))
            .toList());
  }

  /** Null if the policy plans no job for it. */
  WorkList.@Nullable NextJob nextJob(int c) {
    Setup setup = plant.nominal();
    Component component = setup.components().get(c);
    ToDoubleFunction<Policy.Task> due =
        task ->
            task.trigger() == Policy.Trigger.CALENDAR
                ? task.timing().first()
                : Math.max(0, task.hours() - component.initialAge());
    Policy.Task soonest =
        setup.policies().get(c).tasks().stream().min(Comparator.comparingDouble(due)).orElse(null);
    if (soonest == null || due.applyAsDouble(soonest) == Units.NEVER) {
      return null;
    }
    List<First> all =
        follow(
                c,
                Math.min(shortestLife(c), due.applyAsDouble(soonest)),
                policy -> policy,
                firsts ->
                    firsts.stream().filter(FailureRisk::isOpen).count()
                        <= UNDECIDED * firsts.size())
            .histories;
    List<First> reached =
        all.stream()
            .filter(first -> first.jobStart() < Units.NEVER)
            .sorted(Comparator.comparingDouble(First::jobStart))
            .toList();
    long failed = all.stream().filter(first -> !isOpen(first)).count() - reached.size();
    if (reached.isEmpty()) {
      return new WorkList.NextJob(
          soonest.jobOf(component).name(), due.applyAsDouble(soonest), chance(failed, all.size()));
    }
    First middle = reached.get(reached.size() / 2);
    boolean atOnce = reached.size() == all.size() && reached.get(all.size() - 1).jobStart() == 0;
    return new WorkList.NextJob(
        middle.job(), middle.jobStart(), atOnce ? new Estimated(0, 0) : chance(failed, all.size()));
  }

  /** The chance that it fails while a job waits and it gets no action; null if it does not wait. */
  @Nullable Estimated whileWaiting(int c, WorkList.Work work) {
    if (work.time() == 0 || work.time() == Units.NEVER) {
      return null;
    }
    List<First> all =
        follow(c, work.time(), FailureRisk::inspectionsAlone, firsts -> true).histories;
    return chance(all.stream().filter(first -> first.failure() < work.time()).count(), all.size());
  }

  private static boolean isOpen(First first) {
    return first.failure() == Units.NEVER && first.jobStart() == Units.NEVER;
  }

  private static Estimated chance(long seen, int of) {
    double share = (double) seen / of;
    return new Estimated(
        share,
        Math.sqrt(share * (1 - share) / of),
        null,
        seen < Estimated.Rare.FEW && 2 * seen < of
            ? new Estimated.Rare(seen, Math.min(1, Estimated.Rare.most(seen) / of))
            : null);
  }

  private static double point(List<First> all, ToDoubleFunction<First> time, double share) {
    return all.stream().mapToDouble(time).sorted().toArray()[(int) (share * all.size())];
  }

  private double shortestLife(int c) {
    return plant.nominal().components().get(c).modes().stream()
        .mapToDouble(mode -> TimeScales.life(mode.model()))
        .min()
        .orElseThrow();
  }

  private record Followed(List<First> histories, double length) {}

  /** Follows its first copy under a changed policy, for longer and longer until that is enough. */
  private Followed follow(
      int c, double guess, UnaryOperator<Policy> change, Predicate<List<First>> enough) {
    boolean linked = SetupChanges.isLinked(plant.nominal(), c);
    int index = linked ? c : 0;
    UnaryOperator<Setup> changed =
        whole -> {
          Setup setup = linked ? whole : SetupChanges.alone(whole, c);
          return SetupChanges.changed(
              setup,
              index,
              1,
              setup.components().get(index).actions(),
              change.apply(setup.policies().get(index)));
        };
    double longest =
        Math.min(
            LongRun.REFERENCE_SPAN, PlanningHorizon.affordable(changed.apply(plant.nominal())));
    for (double wanted = Math.max(1, 2 * guess); ; wanted *= 3) {
      double length = Math.min(wanted, longest);
      FirstEventListener events =
          new FirstEventListener(linked ? SetupChanges.firstCopy(plant.nominal(), c) : 0);
      simulator.watch(
          plant.experiment(histories, setup -> PlanningHorizon.over(changed.apply(setup), length)),
          events);
      if (length == longest || enough.test(events.histories())) {
        return new Followed(events.histories(), length);
      }
    }
  }
}
