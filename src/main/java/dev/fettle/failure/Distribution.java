package dev.fettle.failure;

import dev.fettle.base.RandomStream;
import java.util.List;

/** A random time or value. Immutable. */
public interface Distribution {
  double sample(RandomStream random);

  /** Returns the value below which this share of the draws lies. The share is between 0 and 1. */
  double quantile(double probability);

  /** A value that is not random. */
  record Fixed(double value) implements Distribution {
    @Override
    public double sample(RandomStream random) {
      return value;
    }

    @Override
    public double quantile(double probability) {
      return value;
    }
  }

  /** Equally likely anywhere from {@code min} to {@code max}. */
  record Uniform(double min, double max) implements Distribution {
    @Override
    public double sample(RandomStream random) {
      return quantile(random.nextDouble());
    }

    @Override
    public double quantile(double probability) {
      return min + probability * (max - min);
    }
  }

  /** A density that rises in a line from {@code min} to {@code mode} and falls to {@code max}. */
  record Triangular(double min, double mode, double max) implements Distribution {
    @Override
    public double sample(RandomStream random) {
      return quantile(random.nextDouble());
    }

    @Override
    public double quantile(double probability) {
      double width = max - min;
      return probability * width <= mode - min
          ? min + Math.sqrt(probability * width * (mode - min))
          : max - Math.sqrt((1 - probability) * width * (max - mode));
    }
  }

  /** Each of some values is as likely as the others. They are in ascending order. */
  record Sampled(List<Double> values) implements Distribution {
    @Override
    public double sample(RandomStream random) {
      return quantile(random.nextDouble());
    }

    @Override
    public double quantile(double probability) {
      return values.get(Math.min(values.size() - 1, (int) (probability * values.size())));
    }
  }
}
