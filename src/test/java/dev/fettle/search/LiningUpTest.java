package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.model.study.Periods;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.search.SharedStops.Part;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LiningUpTest {
  private static final SearchSpace UNEVEN = space(SharedStops.UNEVEN.yaml());

  /** The best plan is 1,000, 1,000 and 2,000 h. */
  private static final SharedStops SMALL =
      new SharedStops(
          "",
          List.of(
              new Part(1100, 100, 700, 500, 3000, 50),
              new Part(1500, 150, 1900, 500, 3000, 50),
              new Part(2200, 400, 1450, 500, 3000, 50)));

  private static SearchSpace space(String yaml, String... overrides) {
    return Studies.changed(yaml, overrides).study().search();
  }

  private static void assertFindsTheBest(SharedStops plant) {
    assertThat(plant.cost(plant.plan(plant.search(1, 600))))
        .isLessThan(1.008 * plant.cost(plant.best()));
  }

  @Test
  void itFindsAPlanOfMultiplesAmongDifferentRangesAndSteps() {
    assertThat(SharedStops.UNEVEN.best()).containsExactly(1000, 1000, 2000, 3000, 4000);
    assertFindsTheBest(SharedStops.UNEVEN);
  }

  @Test
  void itLinesPeriodsUpWithOneThatIsFixed() {
    assertThat(SharedStops.FIXED.best()).containsExactly(1460, 730, 730, 1460, 2920);
    assertFindsTheBest(SharedStops.FIXED);
  }

  @Test
  void periodsAreToldFromAgesAndOtherDecisions() {
    SearchSpace space =
        space(
            SMALL.yaml(),
            "components.c0.inspection={cost: 1}",
            "search.vary={c0.at_age.age: [900, 950], c0.at_age.do: [pm], c0.inspect_every: [300,"
                + " never], both: {paths: [c0.every.period, c1.every.period], values: [800]}}");
    assertThat(space.periods()).isEqualTo(new Periods(List.of(2, 3), List.of(1450.0)));
  }

  @Test
  void namedTasksAndShutdownsHavePeriodsToo() {
    String[] plan = {
      "shutdowns={every: 3000, lasts: 10}",
      "c0={tasks: {a: {do: pm, every: 600, first: 100}, b: {do: pm, at_age: 550}}}",
      "c1={tasks: {a: {do: pm, every: 1100}}}",
      "search.vary={c0.tasks.b.at_age: [500, 550], c0.tasks.a.every: [500, 600]}"
    };
    Periods periods = space(SMALL.yaml(), plan).periods();
    assertThat(periods.varied()).containsExactly(1);
    assertThat(periods.fixed()).containsExactlyInAnyOrder(1100.0, 1450.0, 3000.0);
    plan[3] = "search.vary={shutdowns.every: [2000, 3000]}";
    periods = space(SMALL.yaml(), plan).periods();
    assertThat(periods.varied()).containsExactly(0);
    assertThat(periods.fixed()).containsExactlyInAnyOrder(600.0, 1100.0, 1450.0);
  }

  @Test
  void aPeriodThatLinesUpIsNoCliff() {
    Optimisation found = Studies.optimise(Studies.changed(SMALL.yaml(), "histories=600")).result();
    assertThat(found.advice().room()).allMatch(room -> room.linedUp() && !room.cliff()).hasSize(3);
    assertThat(found.advice().cautions()).extracting(Advice.Caution::kind).doesNotContain("cliff");
  }

  @Property(tries = 100, seed = "5")
  void aShiftKeepsTheRatiosOfAllThePeriodsThatItMoves(@ForAll long seed) {
    Random random = new Random(seed);
    PeriodMoves moves = new PeriodMoves(UNEVEN);
    List<Integer> centre =
        IntStream.range(0, 5)
            .mapToObj(d -> moves.nearest(d, 600 * random.nextInt(1, 3 + 2 * d)))
            .toList();
    for (List<Integer> shift : moves.shifts(centre, 16)) {
      List<Long> factors =
          IntStream.range(0, 5)
              .filter(d -> !shift.get(d).equals(centre.get(d)))
              .mapToObj(d -> Math.round(1e6 * moves.period(shift, d) / moves.period(centre, d)))
              .toList();
      assertThat(factors).hasSizeGreaterThan(1).containsOnly(factors.get(0));
    }
  }

  @Test
  void twoPeriodsMeetAtTheNextValuesThatBothCanTake() {
    List<Part> parts =
        List.of(new Part(900, 100, 1008, 168, 3000, 168), new Part(900, 100, 1000, 10, 3000, 10));
    SearchSpace space = space(new SharedStops("", parts).yaml());
    assertThat(new PeriodMoves(space).meetings(space.start()))
        .extracting(plan -> List.copyOf(space.candidate(plan).decisions().values()))
        .containsExactly(List.of(840.0, 840.0), List.of(1680.0, 1680.0));
  }

  @Test
  void theNextShiftsSkipValuesThatSomePeriodCannotTake() {
    PeriodMoves moves = new PeriodMoves(UNEVEN);
    List<Integer> centre =
        IntStream.range(0, 5).mapToObj(d -> moves.option(d, Math.max(1, d) * 1000)).toList();
    // A base has to be a multiple of 20 for the second part, and of 50 for the fourth.
    assertThat(moves.shifts(centre, 1)).extracting(moves::shortest).containsExactly(900.0, 1100.0);
  }
}
