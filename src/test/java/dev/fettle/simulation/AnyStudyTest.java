package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.input.StudyFile;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What must hold for any study. */
class AnyStudyTest {
  @Property(tries = 150, seed = "14")
  void jobsDoneDroppedAndWaitingAddUpToThoseThatFellDue(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    StudyFile file = random.load();
    Setup setup = file.study().nominal(Candidate.of("p"));
    PolicyResult result = Studies.evaluate(file, 20);
    for (PlannedJobs job : result.plannedJobs()) {
      assertThat(job.done() + job.dropped() + job.waiting())
          .as(random.yaml)
          .isCloseTo(job.due(), within(1e-9));
      assertThat(job.delayed()).isLessThanOrEqualTo(job.done());
      assertThat(job.waiting()).isLessThanOrEqualTo(mostWaiting(setup, job));
    }
    for (Details.Account component : result.details().components()) {
      double done =
          result.plannedJobs().stream()
              .filter(job -> job.component().equals(component.name()))
              .mapToDouble(PlannedJobs::done)
              .sum();
      assertThat(done)
          .isCloseTo(component.inspections().mean() + component.actions().mean(), within(1e-9));
    }
    assertThat(result.systemFailures().mean())
        .isLessThanOrEqualTo(Math.min(result.outages().mean(), result.failures().mean()) + 1e-9);
  }

  /** For each copy, one of each action waits at most, and one inspection of each task. */
  private static long mostWaiting(Setup setup, PlannedJobs job) {
    int c = setup.components().stream().map(Component::name).toList().indexOf(job.component());
    Component component = setup.components().get(c);
    long inspections =
        setup.policies().get(c).tasks().stream()
            .filter(task -> task.inspects() && task.jobOf(component).name().equals(job.job()))
            .count();
    return component.count() * Math.max(1, inspections);
  }

  /** Whatever else happens, a calendar job falls due once in every period. */
  @Property(tries = 150, seed = "15")
  void aCalendarJobThatDoesNotRenewIsOnlyEverDroppedForItself(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    StudyFile file = random.load();
    Setup setup = file.study().nominal(Candidate.of("p"));
    List<PlannedJobs> jobs = Studies.evaluate(file, 5).plannedJobs();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      Policy.Task every =
          setup.policies().get(c).tasks().stream()
              .filter(task -> task.trigger() == Policy.Trigger.CALENDAR && !task.inspects())
              .filter(task -> task.recurs() && !task.timing().serviceClock())
              .findFirst()
              .orElse(null);
      if (every != null && component.onFailure() != null) {
        Job action = component.actions().get(every.job());
        PlannedJobs job =
            jobs.stream()
                .filter(
                    each ->
                        each.component().equals(component.name())
                            && each.job().equals(action.name()))
                .findFirst()
                .orElseThrow();
        assertThat(job.due())
            .as(random.yaml)
            .isGreaterThanOrEqualTo(
                component.count() * Math.ceil((4000 - every.timing().first()) / every.hours()));
        assertThat(action.effect().renews() ? 0 : job.droppedBecause().renewed()).isZero();
      }
    }
  }

  /**
   * An inspection and an action that fall due together, or a second apart in either order. Only the
   * count of outages may jump, since a stop that ends a second before the next one is another stop.
   */
  @Property(tries = 40, seed = "16")
  void movingAJobByASecondChangesLittle(@ForAll long seed) {
    Random random = new Random(seed);
    String study =
        """
        mission: 9900
        downtime_cost: 3
        CREWS
        components:
          a:
            failure_modes: {m: {model: weibull, scale: 2500, shape: 2}}
            inspection: {cost: 40, duration: %d, online: %b}
            actions: {oil: {cost: 300, duration: %d, online: %b, age_factor: 0.7}}
            on_failure: {cost: 900, duration: %d, age_factor: 0.5}
          b: {like: a}
        policies:
          p:
            a: {inspect_every: 500, first_inspection: FIRST, every: {period: 1000, do: oil}}
            b: {every: {period: 1730, do: oil}}
        """
            .formatted(
                random.nextInt(9),
                random.nextBoolean(),
                random.nextInt(9),
                random.nextBoolean(),
                random.nextInt(300))
            .replace("CREWS", random.nextBoolean() ? "crews: {count: 1}" : "");
    PolicyResult together = Studies.evaluate(study.replace("FIRST", "500"), 100);
    for (double second : new double[] {-1 / 3600.0, 1 / 3600.0}) {
      PolicyResult apart = Studies.evaluate(study.replace("FIRST", "" + (500 + second)), 100);
      for (Figure figure : Figure.COMPARED) {
        double expected = together.figure(figure).mean();
        assertThat(apart.figure(figure).mean())
            .as(figure + " of\n" + study)
            .isCloseTo(expected, within(0.01 * expected));
      }
    }
  }

  /** The same for any study, where no two jobs fall due at the very same instant. */
  @Property(tries = 100, seed = "17")
  void movingEveryCalendarJobByASecondChangesLittle(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    Function<String, PolicyResult> withFraction =
        fraction ->
            Studies.evaluate(
                random.load(random.yaml.replaceAll("(\\{period: \\d+)", "$1" + fraction)), 60);
    PolicyResult before = withFraction.apply(".3700");
    PolicyResult after = withFraction.apply(".3703");
    for (Figure figure : Figure.COMPARED) {
      double expected = before.figure(figure).mean();
      assertThat(after.figure(figure).mean())
          .as(figure + " of\n" + random.yaml)
          .isCloseTo(expected, within(0.01 * expected + 1e-6));
    }
  }
}
