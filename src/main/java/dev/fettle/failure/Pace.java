package dev.fettle.failure;

import dev.fettle.condition.Grid;
import dev.fettle.condition.Steps;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The factor on the speed of the clock of {@link MeasuredWear}. It is 0 or more. */
public sealed interface Pace {
  /**
   * The pace over time of a component that is new at time 0, always runs, is never maintained and
   * stays in this state.
   */
  Steps course(Grid grid, double inspectionPeriod, int state);

  /**
   * The time on the process's clock that an initial age stands for. The conditions before the
   * mission are unknown, so they are taken to be like those in it.
   */
  default double clockAtAge(double age, Grid grid, double inspectionPeriod) {
    return age == 0
        ? 0
        : age * course(grid, inspectionPeriod, 0).integral(grid.mission()) / grid.mission();
  }

  /** A pace that never changes. */
  record Fixed(double value) implements Pace {
    @Override
    public Steps course(Grid grid, double inspectionPeriod, int state) {
      return Steps.constant(value);
    }
  }

  /** A pace that is a condition. */
  record Recorded(Steps values) implements Pace {
    @Override
    public Steps course(Grid grid, double inspectionPeriod, int state) {
      return values;
    }
  }

  /** A pace that rules give as their crisp output. */
  final class ByRules implements Pace {
    private record Remembered(List<Object> key, PaceRules.Course course) {}

    private final RuleChain chain;
    private volatile @Nullable Remembered last;

    public ByRules(RuleChain chain) {
      this.chain = chain;
    }

    public RuleChain chain() {
      return chain;
    }

    /** The {@link #course} together with the first fault of the rules along it. */
    public PaceRules.Course follow(Grid grid, double inspectionPeriod, int state) {
      List<Object> key = List.of(grid, inspectionPeriod, state);
      Remembered known = last;
      if (known == null || !known.key.equals(key)) {
        known = new Remembered(key, new PaceRules(chain, grid, inspectionPeriod).follow(state));
        last = known;
      }
      return known.course;
    }

    @Override
    public Steps course(Grid grid, double inspectionPeriod, int state) {
      return follow(grid, inspectionPeriod, state).pace();
    }

    @Override
    public double clockAtAge(double age, Grid grid, double inspectionPeriod) {
      return age > 0 && chain.reads(RuleChain.BuiltIn.AGE)
          ? course(grid, inspectionPeriod, 0).integral(age)
          : Pace.super.clockAtAge(age, grid, inspectionPeriod);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ByRules rules && chain.equals(rules.chain);
    }

    @Override
    public int hashCode() {
      return chain.hashCode();
    }
  }
}
