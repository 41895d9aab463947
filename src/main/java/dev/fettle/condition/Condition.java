package dev.fettle.condition;

/** A measurable quantity over time, such as a temperature. Immutable. */
public sealed interface Condition permits Condition.Constant, Series {
  /** The value at a time, on the straight line between rows. */
  double value(double time);

  /** The value of the last row at or before a time, which is what the physical models read. */
  double held(double time);

  /** The value and the running integral at each grid point. */
  OnGrid on(Grid grid);

  /** A condition read at grid points. */
  interface OnGrid {
    double value(int point);

    /** The exact mean between two points; the value at {@code to} unless it is the later. */
    double mean(int from, int to);
  }

  /** A condition that never changes. */
  record Constant(double number) implements Condition, OnGrid {
    @Override
    public double value(double time) {
      return number;
    }

    @Override
    public double value(int point) {
      return number;
    }

    @Override
    public double held(double time) {
      return number;
    }

    @Override
    public OnGrid on(Grid grid) {
      return this;
    }

    @Override
    public double mean(int from, int to) {
      return number;
    }
  }
}
