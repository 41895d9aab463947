package dev.fettle.simulation.statistics;

/** Means and sums of squared deviations of many quantities, merged by the formula of Chan et al. */
public final class Moments {
  private final double[] means;
  private final double[] deviations;
  private long count;

  public Moments(int size, long count) {
    means = new double[size];
    deviations = new double[size];
    this.count = count;
  }

  public long count() {
    return count;
  }

  public int size() {
    return means.length;
  }

  /** Sets one quantity from the sum and the sum of squares of its distances from {@code shift}. */
  void set(int index, double shift, double sum, double squares) {
    double offset = sum / count;
    means[index] = shift + offset;
    deviations[index] = Math.max(0, squares - sum * offset);
  }

  /**
   * Adds another's observations or, if {@code asOne}, its means as a single observation. Quantities
   * that only the other has are left out.
   */
  public void add(Moments other, boolean asOne) {
    long added = asOne ? 1 : other.count;
    double share = (double) added / (count + added);
    double weight = count * share;
    double kept = asOne ? 0 : 1;
    for (int i = 0; i < means.length; i++) {
      double gap = other.means[i] - means[i];
      means[i] += gap * share;
      deviations[i] += kept * other.deviations[i] + gap * gap * weight;
    }
    count += added;
  }

  public double mean(int index) {
    return means[index];
  }

  /** The variance of one observation; 0 if there is only one. */
  public double variance(int index) {
    return count < 2 ? 0 : deviations[index] / (count - 1);
  }

  public double standardError(int index) {
    return Math.sqrt(variance(index) / count);
  }
}
