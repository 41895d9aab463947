package dev.fettle.simulation.statistics;

import dev.fettle.base.StratifiedStream;
import org.jspecify.annotations.Nullable;

/** Means and sums of squared deviations of many quantities, merged by the formula of Chan et al. */
public final class Moments {
  /** The sums of the first few quantities in each batch of stratified histories. */
  static final class ByBatch {
    private final int size;
    private final double[] sums;
    private final long[] counts = new long[StratifiedStream.BATCHES];

    ByBatch(int size) {
      this.size = size;
      sums = new double[size * counts.length];
    }

    void add(int batch, double[] values) {
      counts[batch]++;
      for (int i = 0, at = batch * size; i < size; i++) {
        sums[at + i] += values[i];
      }
    }

    private void add(ByBatch other) {
      for (int batch = 0; batch < counts.length; batch++) {
        counts[batch] += other.counts[batch];
        for (int i = 0; i < size; i++) {
          sums[batch * size + i] += other.sums[batch * other.size + i];
        }
      }
    }

    /** The standard error of the sum over all the batches. */
    private double error(int index, double mean) {
      double squares = 0;
      for (int batch = 0; batch < counts.length; batch++) {
        double gap = sums[batch * size + index] - counts[batch] * mean;
        squares += gap * gap;
      }
      return Math.sqrt(squares * counts.length / (counts.length - 1));
    }
  }

  private final double[] means;
  private final double[] deviations;
  private long count;

  /** Null if the observations are independent. */
  private @Nullable ByBatch byBatch;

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
    if (!asOne && other.byBatch != null) {
      byBatch = byBatch == null ? new ByBatch(Math.min(size(), other.byBatch.size)) : byBatch;
      byBatch.add(other.byBatch);
    }
  }

  void addMeansTo(ByBatch sums, int batch) {
    sums.add(batch, means);
  }

  void setBatches(@Nullable ByBatch sums) {
    byBatch = sums;
  }

  /** How many independent observations the standard errors rest on. */
  long independent() {
    return byBatch == null ? count : Math.min(count, StratifiedStream.BATCHES);
  }

  /** Moves each mean by a share of the way from one set of means to another. */
  void shift(double share, Moments from, Moments to) {
    for (int i = 0; i < means.length; i++) {
      means[i] += share * (to.means[i] - from.means[i]);
    }
  }

  public double mean(int index) {
    return means[index];
  }

  /** The variance of one observation; 0 if there is only one. */
  public double variance(int index) {
    return count < 2 ? 0 : deviations[index] / (count - 1);
  }

  /**
   * Stratified histories are more alike as a batch than one by one, so their error comes from the
   * batches. It is never less than two histories could change, as all batches may happen to agree.
   */
  public double standardError(int index) {
    double deviation = Math.sqrt(variance(index));
    if (byBatch == null || index >= byBatch.size || independent() == count || deviation == 0) {
      return Math.sqrt(variance(index) / count);
    }
    return Math.max(byBatch.error(index, means[index]), 2 * deviation) / count;
  }
}
