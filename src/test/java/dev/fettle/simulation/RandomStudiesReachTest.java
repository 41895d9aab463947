package dev.fettle.simulation;

import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.Pace;
import dev.fettle.failure.life.CutNormal;
import dev.fettle.failure.life.Gompertz;
import dev.fettle.failure.physics.CumulativeDamage;
import dev.fettle.failure.physics.ProportionalHazard;
import dev.fettle.failure.rules.ChainBounds;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.testing.RandomStudies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The studies of {@link AgainstSteppedSimulatorTest} must reach what they are meant to check. */
class RandomStudiesReachTest {
  @Property(tries = AgainstSteppedSimulatorTest.STUDIES, seed = AgainstSteppedSimulatorTest.SEED)
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void everyModelAndEveryPairOfFeaturesComesUp(@ForAll long seed) {
    Setup setup = new RandomStudies(seed).load().study().nominal(Candidate.of("p"));
    reachModels(setup);
    Map<String, Boolean> features = features(setup);
    features.forEach(
        (one, used) -> {
          comesUp(one, used, 20);
          features.forEach((other, too) -> comesUp(one + " with " + other, used && too, 3));
        });
    comesUp("none of them", !features.containsValue(true), 50);
  }

  private static void reachModels(Setup setup) {
    List<FailureModel> models = setup.models().toList();
    List<RuleChain> bounded =
        models.stream()
            .filter(FuzzyModel.class::isInstance)
            .map(FuzzyModel.class::cast)
            .filter(m -> !m.blends() && m.choice().kind() != StateChoice.Kind.SAMPLED)
            .map(FuzzyModel::chain)
            .filter(ChainBounds::canBound)
            .toList();
    for (RuleChain.BuiltIn input : RuleChain.BuiltIn.values()) {
      comesUp("bounds on " + input, bounded.stream().anyMatch(chain -> chain.reads(input)), 20);
    }
    boolean hastened = !setup.structure().sharedLoads().isEmpty();
    comesUp("bounds under a shared load", hastened && !bounded.isEmpty(), 20);
    List<Pace> paces =
        models.stream()
            .filter(MeasuredWear.class::isInstance)
            .map(m -> ((MeasuredWear) m).pace())
            .toList();
    for (Class<?> kind : Pace.class.getPermittedSubclasses()) {
      comesUp("pace " + kind.getSimpleName(), paces.stream().anyMatch(kind::isInstance), 20);
    }
    comesUp(
        "rules of the calendar alone",
        paces.stream()
            .anyMatch(
                pace ->
                    pace instanceof Pace.ByRules rules && PaceRules.followCalendar(rules.chain())),
        2);
    comesUp("normal", models.stream().anyMatch(CutNormal.class::isInstance), 20);
    comesUp("gompertz", models.stream().anyMatch(Gompertz.class::isInstance), 20);
    comesUp("damage", models.stream().anyMatch(CumulativeDamage.class::isInstance), 20);
    comesUp("thinning", models.stream().anyMatch(ProportionalHazard.class::isInstance), 20);
  }

  /** A feature of a job counts only if the policy or a failure can call for that job. */
  private static Map<String, Boolean> features(Setup setup) {
    Map<String, Boolean> used = new TreeMap<>();
    List<Job> jobs = new ArrayList<>();
    for (String key :
        List.of("finds", "false_alarm", "measurement_error", "short and named tasks together")) {
      used.put(key, false);
    }
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      List<Policy.Task> tasks = setup.policies().get(c).tasks();
      component.repairs().forEach(jobs::add);
      note(used, "initial_state", component.modes().stream().anyMatch(m -> m.initialState() >= 0));
      note(used, "count", component.count() > 1);
      note(
          used, "a mode's repair", component.modes().stream().anyMatch(m -> m.onFailure() != null));
      note(
          used,
          "short and named tasks together",
          tasks.stream().map(Policy.Task::named).distinct().count() > 1);
      for (Policy.Trigger trigger : Policy.Trigger.values()) {
        List<Policy.Task> named =
            tasks.stream().filter(t -> t.named() && t.trigger() == trigger).toList();
        note(used, "inspection by " + trigger, named.stream().anyMatch(Policy.Task::inspects));
        note(used, "action by " + trigger, named.stream().anyMatch(task -> !task.inspects()));
      }
      for (Policy.Task task : tasks) {
        jobs.add(task.jobOf(component));
        task.actionsOf(component).forEach(jobs::add);
        if (task.inspects()) {
          Component.Inspection inspection = component.inspections().get(task.job());
          note(used, "finds", inspection.finds().size() < component.modes().size());
          note(
              used,
              "measurement_error",
              inspection.measurementErrors().stream().anyMatch(sd -> sd > 0));
          note(used, "false_alarm", inspection.falseAlarm() > 0);
        }
      }
    }
    used.put(
        "delay", jobs.stream().anyMatch(job -> !job.delay().equals(new Distribution.Fixed(0))));
    used.put("waits_for", jobs.stream().anyMatch(Job::waitsForShutdown));
    used.put("several parts", jobs.stream().anyMatch(job -> job.parts().size() > 1));
    used.put("order_quantity", setup.spares().stream().anyMatch(pool -> pool.orderQuantity() > 1));
    used.put("shutdowns", !setup.shutdowns().isEmpty());
    used.put("hours", setup.crews().hours() != null);
    used.put("call_out", setup.crews().callOut() != null);
    used.put("gamma_process", setup.models().anyMatch(MeasuredWear.class::isInstance));
    used.put("common_causes", !setup.structure().commonCauses().isEmpty());
    used.put("shared_loads", !setup.structure().sharedLoads().isEmpty());
    used.put("output", setup.structure().hasPartialOutput());
    return used;
  }

  private static void note(Map<String, Boolean> used, String feature, boolean isUsed) {
    used.merge(feature, isUsed, Boolean::logicalOr);
  }

  private static void comesUp(String what, boolean reached, int times) {
    Statistics.label(what)
        .collect(reached)
        .coverage(seen -> seen.check(true).count(count -> count >= times));
  }
}
