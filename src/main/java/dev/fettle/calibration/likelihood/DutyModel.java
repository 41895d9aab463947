package dev.fettle.calibration.likelihood;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.survival.Survival;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The life of a new unit under one duty, with everything settled but the states' rates. */
public final class DutyModel {
  /** An age, as the last grid point up to it and the base's cumulative hazard. */
  public record Age(int point, double base) {}

  /** A base hazard that remembers its values at the grid points. Not thread-safe. */
  static final class Base {
    private final Survival law;
    private double[] atPoints = {};

    Base(@Nullable Hazard hazard, Grid grid) {
      law = Survival.of(hazard == null ? new Exponential(1) : hazard, grid, Units.NEVER);
    }

    double atPoint(int point, Grid grid) {
      if (point >= atPoints.length) {
        atPoints = Arrays.copyOf(atPoints, 2 * point + 1);
      }
      if (atPoints[point] == 0) {
        atPoints[point] = law.cumulative(grid.time(point));
      }
      return atPoints[point];
    }
  }

  private final Grid grid;
  private final Base base;
  private final List<Exposure> groups = new ArrayList<>();

  DutyModel(List<StatePath> paths, Base base, Grid grid) {
    this.grid = grid;
    this.base = base;
    paths.forEach(path -> groups.add(new Exposure(path, point -> base.atPoint(point, grid))));
  }

  /** The groups of units that pass through the states alike. */
  public List<Exposure> groups() {
    return groups;
  }

  public Age age(double hours) {
    return new Age(grid.lastUpTo(hours), hours == 0 ? 0 : base.law.cumulative(hours));
  }

  double baseHazard(double hours) {
    return base.law.hazard(hours);
  }
}
