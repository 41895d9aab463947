package dev.fettle.testing;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Exact figures of a small Markov chain that starts in state 0, as a reference for tests. */
public final class MarkovChain {
  private static final int DOUBLINGS = 30;

  private final RealMatrix rates;

  public MarkovChain(int states) {
    rates = MatrixUtils.createRealMatrix(states, states);
  }

  public MarkovChain rate(int from, int to, double rate) {
    rates.addToEntry(from, to, rate);
    rates.addToEntry(from, from, -rate);
    return this;
  }

  /** The expected hours in a state up to a time, discounted at a continuous rate. */
  public double hoursIn(int state, double end, double decay) {
    double step = Math.scalb(end, -DOUBLINGS);
    RealMatrix one = MatrixUtils.createRealIdentityMatrix(rates.getRowDimension());
    RealMatrix moves = one.add(rates.subtract(one.scalarMultiply(decay)).scalarMultiply(step));
    RealMatrix hours = one.scalarMultiply(step);
    for (int i = 0; i < DOUBLINGS; i++) {
      hours = hours.add(moves.multiply(hours));
      moves = moves.multiply(moves);
    }
    return hours.getEntry(0, state);
  }

  /** The expected share of the time up to an end that is spent in a state. */
  public double shareIn(int state, double end) {
    return hoursIn(state, end, 0) / end;
  }

  /** The mean of a function from 0 to an end, by the midpoint rule. */
  public static double mean(DoubleUnaryOperator function, double end) {
    int points = 20_000;
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += function.applyAsDouble((i + 0.5) * end / points);
    }
    return sum / points;
  }
}
