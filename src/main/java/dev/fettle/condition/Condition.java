package dev.fettle.condition;

/** A measurable quantity over time, such as a temperature. Immutable. */
public sealed interface Condition permits Condition.Constant, Series {
  /** Returns the value at a time, interpolated linearly between the rows of the record. */
  double value(double time);

  /** The value of the last row at or before a time, which is what the physical models read. */
  double held(double time);

  /** Returns this condition sampled at the points of a grid. */
  OnGrid on(Grid grid);

  /** A condition read at grid points. */
  interface OnGrid {
    double value(int point);

    /**
     * Returns the exact mean between two grid points. If {@code to} is not after {@code from}, it
     * returns the value at {@code to}.
     */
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
