package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Monitor;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Json;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.simulation.rulecache.PageCache;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import dev.fettle.testing.stepped.SteppedSimulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgainstSteppedSimulatorTest {
  static final int STUDIES = 600;
  static final String SEED = "20100";

  private static final int HISTORIES = 4;

  @Property(tries = STUDIES, seed = SEED)
  void randomStudiesAgreeHistoryByHistory(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    assertSame(random.load(), random.yaml);
  }

  /** In these studies an age limit falls on a grid point, but its sum of hours is a bit short. */
  @ParameterizedTest
  @ValueSource(longs = {881, 1055})
  void roundingDoesNotPutAnAgeLimitBeforeAReading(long seed) {
    RandomStudies random = RandomStudies.basic(seed);
    assertSame(random.load(), random.yaml, 6);
    assertFastPathsChangeNothing(random, seed);
  }

  @Test
  void aLastStageThatEndsAsAShutdownBeginsFailsAtTheRestart() {
    StudyFile file =
        Studies.load(
            """
            mission: 1000
            shutdowns: {at: [400], lasts: 100}
            components: {a: {failure_modes: {m: {model: stages, states: {s: {lasts: 400}}}}}}
            policies: {p: {}}
            """);
    assertThat(quantities(Studies.evaluate(file, 2))).containsEntry("a downtime", 500.0);
    assertSame(file, "a last stage");
  }

  @Test
  void pipeBendAgreesHistoryByHistory() {
    assertSame(
        Studies.onDisk(Path.of("policies/pipe-bend.yaml"), "mission=20 years", "step=730"),
        "pipe bend");
  }

  @Test
  void sealCaseAgreesHistoryByHistory() {
    assertSame(Studies.onDisk(Studies.SEALS, "mission=70000", "step=500"), "seals");
  }

  /** Jobs without spares, of which some overlap and most do not: both ways through the engine. */
  @Property(tries = 20, seed = "3")
  void loneAndOverlappingJobsAgree(
      @ForAll @IntRange(min = 1, max = 200) int hours, @ForAll boolean oneCrew) {
    String yaml =
        """
        mission: 20000
        step: 500
        outage_cost: 7
        discount_rate: 0.1
        components:
          a:
            failure_modes:
              wear:
                model: stages
                states:
                  good: {lasts: {exponential: {mean: 900}}, rate: 1e-4}
                  worn: {lasts: {exponential: {mean: 700}}}
            inspection: {cost: 1, duration: {exponential: {mean: 9}}, miss_probability: 0.2}
            actions:
              mend: {cost: 5, duration: {exponential: {mean: HOURS}}, restores_to: good}
            on_failure: {cost: 20, duration: HOURS}
          b: {like: a}
          c: {like: a}
        system: {down_when: {any: [a, {all: [b, c]}]}}
        policies:
          p:
            a: {inspect_every: 610, when_found: {worn: mend}}
            b: {inspect_every: 470, when_found: {worn: mend}}
            c: {every: {period: 830, do: mend}}
        """
                .replace("HOURS", String.valueOf(hours))
            + (oneCrew ? "crews: {count: 1}" : "");
    assertSame(Studies.load(yaml), yaml);
  }

  private static void assertSame(StudyFile file, String label) {
    assertSame(file, label, HISTORIES);
  }

  private static void assertSame(StudyFile file, String label, int histories) {
    Study study = file.study();
    Candidate policy = Candidate.of(study.policies().get(0));
    Simulator simulator = new Simulator(1, Monitor.NONE);
    for (int n = 0; n < histories; n++) {
      Map<String, Double> engine = quantities(history(simulator, study, policy, n));
      Map<String, Double> stepped = new SteppedSimulator(study.nominal(policy), 1, n).totals();
      assertClose(engine, stepped, "history " + n + " of\n" + label);
    }
  }

  private static PolicyResult history(Simulator simulator, Study study, Candidate policy, int n) {
    Experiment one = Experiment.of(study, policy, 1, n + 1, true).after(n);
    return simulator.run("", List.of(one)).get(0).result("p", policy, study);
  }

  static Map<String, Double> quantities(PolicyResult result) {
    Map<String, Double> all = new TreeMap<>();
    Figure.ALL.forEach(figure -> all.put(figure.key(), result.figure(figure).mean()));
    result.details().costByKind().forEach((kind, cost) -> all.put("cost of " + kind, cost.mean()));
    for (Details.Account account : result.details().components()) {
      all.put(account.name() + " downtime", account.downtime().mean());
      all.put(account.name() + " failures", account.failures().mean());
      all.put(account.name() + " share", account.systemDowntime().mean());
      all.put(account.name() + " inspections", account.inspections().mean());
      all.put(account.name() + " actions", account.actions().mean());
      all.put(account.name() + " repairs", account.repairs().mean());
      all.put(account.name() + " crew wait", account.crewWait().mean());
      all.put(account.name() + " spare wait", account.spareWait().mean());
    }
    for (PlannedJobs job : result.plannedJobs()) {
      String name = job.component() + " " + job.job();
      all.put(name + " due", job.due());
      all.put(name + " done", job.done());
      all.put(name + " delayed", job.delayed());
      all.put(name + " punctual", job.done() - job.delayed());
      all.put(name + " dropped", job.dropped());
      all.put(name + " waiting", job.waiting());
    }
    return all;
  }

  static void assertClose(Map<String, Double> actual, Map<String, Double> expected, String label) {
    List<String> differences = new ArrayList<>();
    for (String key :
        Stream.of(actual, expected).flatMap(m -> m.keySet().stream()).distinct().toList()) {
      double got = actual.getOrDefault(key, 0.0);
      double wanted = expected.getOrDefault(key, 0.0);
      if (!(Math.abs(got - wanted) <= 1e-6 * (1 + wanted))) {
        differences.add(key + " is " + got + ", not " + wanted);
      }
    }
    assertThat(differences).as(label).isEmpty();
  }

  /** Many histories in one block, so that the cache and the state left by earlier ones matter. */
  @Property(tries = 200, seed = "5")
  void fastPathsAndCachesChangeNothing(@ForAll long seed) {
    assertFastPathsChangeNothing(new RandomStudies(seed), seed);
  }

  private static void assertFastPathsChangeNothing(RandomStudies random, long seed) {
    Study study = random.load().study();
    Candidate policy = Candidate.of("p");
    Function<Boolean, Map<String, Double>> run =
        fastPaths ->
            quantities(
                new Simulator(1, Monitor.NONE, new PageCache(1 << 26), fastPaths)
                    .run("", List.of(Experiment.of(study, policy, seed, 40, true)))
                    .get(0)
                    .result("p", policy, study));
    assertClose(run.apply(true), run.apply(false), random.yaml);
  }

  @Property(tries = 25, seed = "7")
  void threadsAndForgettingChangeNothing(@ForAll long seed) {
    Study study = new RandomStudies(seed).load().study();
    Candidate policy = Candidate.of("p");
    Function<Simulator, String> run =
        simulator ->
            Json.compact(
                    simulator
                        .run("", List.of(Experiment.of(study, policy, seed, 1600, true)))
                        .get(0)
                        .result("p", policy, study))
                + simulator.warnings();
    assertThat(run.apply(new Simulator(3, Monitor.NONE, new PageCache(20_000), true)))
        .isEqualTo(run.apply(new Simulator(1, Monitor.NONE)));
  }

  @Property(tries = 60, seed = "11")
  void detailsAddUpToTheFigures(@ForAll long seed) {
    StudyFile file = new RandomStudies(seed).load();
    PolicyResult result = Studies.evaluate(file, 50);
    Details details = result.details();
    assertThat(details.costByKind().values().stream().mapToDouble(Estimated::mean).sum())
        .isCloseTo(result.totalCost().mean(), within(1e-6));
    // Output that is lost even while every part works belongs to no component.
    boolean fallsShort = file.warnings().toString().contains("these shares add up to");
    double lost = 4000 * result.unavailability().mean();
    assertThat(details.components().stream().mapToDouble(c -> c.systemDowntime().mean()).sum())
        .isBetween(fallsShort ? 0 : lost - 1e-6, lost + 1e-6);
    assertThat(details.years().stream().mapToDouble(year -> year.failures().mean()).sum())
        .isCloseTo(result.failures().mean(), within(1e-9));
    assertThat(Arrays.stream(details.unavailabilityCurve().mean()).average().orElseThrow())
        .isCloseTo(result.unavailability().mean(), within(1e-9));
    double[] reliability = details.reliabilityCurve().mean();
    assertThat(reliability[reliability.length - 1])
        .isCloseTo(1 - result.unreliability().mean(), within(1e-9));
  }
}
