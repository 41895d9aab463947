package dev.fettle.base;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random numbers of one purpose, such as one component's repair times. Not thread-safe.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood, 2014). It is written out here because
 * every history restarts every stream, and the library's generators cannot be seeded again without
 * allocating. The samplers are those of Commons RNG.
 */
public sealed class RandomStream implements UniformRandomProvider permits StratifiedStream {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final long purpose;
  private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(this);
  private long state;

  /**
   * Creates the stream that these names identify. Its numbers do not depend on which other streams
   * exist, so adding a component leaves the numbers of the others unchanged.
   */
  public RandomStream(String... names) {
    purpose = keyOf(names);
  }

  static long keyOf(String... names) {
    long key = 0;
    for (String name : names) {
      for (int i = 0; i < name.length(); i++) {
        key = key(key, name.charAt(i));
      }
      key = key(key, -1);
    }
    return key;
  }

  /** Returns the key that identifies history or scenario number {@code index} for a seed. */
  public static long key(long seed, long index) {
    return mix(mix(seed + GOLDEN_GAMMA) + index * GOLDEN_GAMMA);
  }

  /** Goes to the first number of the history or scenario with this {@link #key}. */
  public void restart(long key) {
    state = key + purpose;
  }

  @Override
  public long nextLong() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** A draw from the exponential distribution of mean 1. */
  public double nextExponential() {
    return exponential.sample();
  }

  /** A draw from the standard normal distribution. */
  public double nextNormal() {
    return normal.sample();
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
