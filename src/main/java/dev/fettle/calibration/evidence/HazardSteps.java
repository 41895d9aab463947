package dev.fettle.calibration.evidence;

import dev.fettle.calibration.likelihood.DutyModel;
import dev.fettle.calibration.likelihood.Exposure;
import dev.fettle.condition.Grid;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** The hazard of a new unit under one duty, step by step. Sampled states are averaged out. */
final class HazardSteps {
  private final DutyModel model;
  private final Grid grid;
  private final double[] rates;
  private final double[] atPoints;

  HazardSteps(DutyModel model, Grid grid, double[] rates, int steps) {
    this.model = model;
    this.grid = grid;
    this.rates = rates;
    atPoints = new double[steps];
    Arrays.setAll(atPoints, point -> cumulative(grid.time(point)));
  }

  /** The cumulative hazard at an age in a step, or at its end. */
  double cumulative(int point, double age) {
    return age == grid.time(point)
        ? atPoints[point]
        : point + 1 < atPoints.length && age == grid.time(point + 1)
            ? atPoints[point + 1]
            : cumulative(age);
  }

  double cumulative(double age) {
    double[] hazards = ofGroups(age);
    double least = StatUtils.min(hazards);
    double alive = 0;
    for (int g = 0; g < hazards.length; g++) {
      alive += model.groups().get(g).share() * FastMath.exp(least - hazards[g]);
    }
    return hazards.length == 1 ? least : least - FastMath.log(alive);
  }

  private double[] ofGroups(double hours) {
    DutyModel.Age age = model.age(hours);
    double[] hazards = new double[model.groups().size()];
    double[] exposure = new double[rates.length];
    for (int g = 0; g < hazards.length; g++) {
      Arrays.fill(exposure, 0);
      model.groups().get(g).addTo(exposure, 0, age, 1);
      for (int s = 0; s < rates.length; s++) {
        hazards[g] += exposure[s] * rates[s];
      }
    }
    return hazards;
  }

  /** Each state's share of the hazard in a step. If there is no hazard, its share of the units. */
  double[] shares(int point) {
    double[] hazards = model.groups().size() == 1 ? new double[1] : ofGroups(grid.time(point));
    double least = StatUtils.min(hazards);
    double[] units = new double[rates.length];
    for (int g = 0; g < hazards.length; g++) {
      Exposure group = model.groups().get(g);
      double alive = group.share() * FastMath.exp(least - hazards[g]);
      double[] weights = group.weightsAt(point);
      for (int s = 0; s < rates.length; s++) {
        units[s] += alive * weights[s];
      }
    }
    double[] hazard = MathArrays.ebeMultiply(units, rates);
    return MathArrays.normalizeArray(StatUtils.sum(hazard) > 0 ? hazard : units, 1);
  }
}
