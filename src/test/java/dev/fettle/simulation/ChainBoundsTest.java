package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.ChainBounds;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.testing.Studies;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class ChainBoundsTest {
  /** Whatever span the bounds pass must keep its state when read point by point, at every lag. */
  @Property(tries = 3000, seed = "8")
  void boundsNeverHideAChange(@ForAll long seed) {
    Random random = new Random(seed);
    StateChoice choice =
        random.nextBoolean()
            ? StateChoice.STRONGEST
            : new StateChoice(StateChoice.Kind.QUANTILE, random.nextDouble());
    double period = 500 + random.nextInt(20_000);
    ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
    moment.renewed = random.nextInt(500);
    moment.age = 2 + random.nextInt(300);
    moment.point = moment.renewed + moment.age;
    moment.state = random.nextInt(3);
    int points = 1 + random.nextInt(32);
    boolean passed =
        new ChainBounds(CHAIN, SEALS.grid(), period).keepsState(moment, points, 2, choice);
    Statistics.label("passed")
        .collect(passed)
        .coverage(seen -> seen.check(true).percentage(share -> share > 30 && share < 90));
    ChainEvaluator reader = new ChainEvaluator(CHAIN, SEALS.grid(), period);
    for (int point = moment.point, end = point + points; passed && point < end; point++) {
      for (int lag = 0; lag <= 2; lag++) {
        moment.point = point;
        moment.age = point - moment.renewed - lag;
        assertThat(choice.choose(reader.read(moment))).isLessThanOrEqualTo(moment.state);
      }
    }
  }

  private static final Setup SEALS =
      Studies.onDisk(Studies.SEALS).study().nominal(Candidate.of("paper"));
  private static final RuleChain CHAIN =
      ((FuzzyModel) SEALS.components().get(0).modes().get(0).model()).chain();
}
