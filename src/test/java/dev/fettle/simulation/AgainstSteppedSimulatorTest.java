package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Monitor;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Candidate;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import dev.fettle.report.Json;
import dev.fettle.result.Details;
import dev.fettle.result.Estimated;
import dev.fettle.result.Figure;
import dev.fettle.result.PolicyResult;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.SteppedSimulator;
import dev.fettle.testing.Studies;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AgainstSteppedSimulatorTest {
  private static final int HISTORIES = 6;

  @Property(tries = 600, seed = "20100")
  void randomStudiesAgreeHistoryByHistory(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    assertSame(random.load(), random.yaml);
  }

  /** In this study an online renewal follows an inspection that stops the unit. */
  @Test
  void rulesAreReadDuringAnOnlineRenewal() {
    RandomStudies random = new RandomStudies(11_142_046);
    assertSame(random.load(), random.yaml);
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
    Setup setup = file.study().nominal(Candidate.of(file.study().policies().get(0)));
    List<SteppedSimulator> plain =
        IntStream.range(0, HISTORIES).mapToObj(n -> new SteppedSimulator(setup, 1, n)).toList();
    PolicyResult fast = Studies.evaluate(file, HISTORIES);
    for (Figure figure : Figure.ALL) {
      assertClose(
          fast.figure(figure).mean(),
          plain,
          history -> history.figures.get(figure),
          figure + " of\n" + label);
    }
    for (int c = 0; c < setup.components().size(); c++) {
      int part = c;
      Details.Account account = fast.details().components().get(c);
      assertClose(
          account.downtime().mean(),
          plain,
          history -> history.parts.get(part).downtime,
          "downtime of\n" + label);
      assertClose(
          account.failures().mean(),
          plain,
          history -> history.parts.get(part).failures,
          "failures of\n" + label);
      assertClose(
          account.systemDowntime().mean(),
          plain,
          history -> history.parts.get(part).systemDowntime,
          "share of\n" + label);
      assertClose(
          account.crewWait().mean() + account.spareWait().mean(),
          plain,
          history -> history.parts.get(part).waiting,
          "waits of\n" + label);
    }
  }

  private static void assertClose(
      double actual,
      List<SteppedSimulator> plain,
      ToDoubleFunction<SteppedSimulator> value,
      String label) {
    double expected = plain.stream().mapToDouble(value).average().orElseThrow();
    assertThat(actual).as(label).isCloseTo(expected, within(1e-6 * (1 + expected)));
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
                        .result("p", policy, study.nominal(policy)))
                + simulator.warnings();
    assertThat(run.apply(new Simulator(3, Monitor.NONE, new PageCache(20_000))))
        .isEqualTo(run.apply(new Simulator(1, Monitor.NONE)));
  }

  @Property(tries = 60, seed = "11")
  void detailsAddUpToTheFigures(@ForAll long seed) {
    StudyFile file = new RandomStudies(seed).load();
    PolicyResult result = Studies.evaluate(file, 50);
    Details details = result.details();
    assertThat(details.costByKind().values().stream().mapToDouble(Estimated::mean).sum())
        .isCloseTo(result.totalCost().mean(), within(1e-6));
    assertThat(details.components().stream().mapToDouble(c -> c.systemDowntime().mean()).sum())
        .isCloseTo(4000 * result.unavailability().mean(), within(1e-6));
    assertThat(details.years().stream().mapToDouble(year -> year.failures().mean()).sum())
        .isCloseTo(result.failures().mean(), within(1e-9));
    assertThat(Arrays.stream(details.unavailabilityCurve().mean()).average().orElseThrow())
        .isCloseTo(result.unavailability().mean(), within(1e-9));
    double[] reliability = details.reliabilityCurve().mean();
    assertThat(reliability[reliability.length - 1])
        .isCloseTo(1 - result.unreliability().mean(), within(1e-9));
  }
}
