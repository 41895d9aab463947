package dev.fettle.base;

import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;

/**
 * The random numbers of one purpose in a history, spread evenly over the histories of a batch.
 *
 * <p>The k-th number of each history is a coordinate of a Sobol' point, with its bits flipped by a
 * random number that the whole batch shares. So within one history the numbers are independent and
 * uniform, and no figure has a bias. Across a batch they leave no gaps, which makes its mean more
 * precise. Batches are independent of each other, and standard errors come from them.
 *
 * <p>Each stream deals its points out to the histories in an order of its own, and does so anew
 * after every 16 numbers. The order is a nested shuffle (Burley, 2020), so the first histories of a
 * batch are evenly spread however many follow.
 */
public final class StratifiedStream extends RandomStream {
  /** History n belongs to batch n modulo this. */
  public static final int BATCHES = 100;

  /** The low bits of a key hold the history's place in its batch. */
  private static final int PLACE_BITS = 24;

  private static final int DIMENSIONS = 16;
  private static final int BYTE_VALUES = 256;
  private static final int TABLE = PLACE_BITS / Byte.SIZE * BYTE_VALUES;

  /** For each dimension and each byte of a point's index, that byte's part of the coordinate. */
  private static final int[] SOBOL = sobol();

  private final long order;
  private final int firstDimension;
  private long orders;
  private int place;
  private int point;
  private int drawn;

  /** The stream that these names identify. */
  public StratifiedStream(String... names) {
    this(names, names, 0);
  }

  private StratifiedStream(String[] names, String[] sharing, int firstDimension) {
    super(names);
    order = keyOf(sharing);
    this.firstDimension = firstDimension;
  }

  /**
   * A stream whose numbers are also spread evenly together with those of another.
   *
   * @param purpose takes the place of the other stream's last name
   */
  public static StratifiedStream beside(String purpose, String... other) {
    String[] names = other.clone();
    names[names.length - 1] = purpose;
    return new StratifiedStream(names, other, DIMENSIONS);
  }

  /** The key of a history. Any other key serves too, and gives numbers that are not spread. */
  public static long historyKey(long seed, int history) {
    return (key(seed, history % BATCHES) << PLACE_BITS) | (history / BATCHES);
  }

  private static int[] sobol() {
    SobolSequenceGenerator points = new SobolSequenceGenerator(2 * DIMENSIONS);
    int[] table = new int[2 * DIMENSIONS * TABLE];
    for (int bit = 0; bit < PLACE_BITS; bit++) {
      // The points come in the order of a Gray code, so this is the one with only that bit set.
      double[] direction = points.skipTo((2 << bit) - 1);
      int own = 1 << (bit % Byte.SIZE);
      for (int d = 0; d < direction.length; d++) {
        int start = d * TABLE + bit / Byte.SIZE * BYTE_VALUES;
        for (int lower = 0; lower < own; lower++) {
          table[start + own + lower] = table[start + lower] ^ (int) (long) (direction[d] * 0x1p32);
        }
      }
    }
    return table;
  }

  @Override
  public void restart(long key) {
    long batch = key >>> PLACE_BITS;
    super.restart(batch);
    orders = batch + order;
    place = (int) key & ((1 << PLACE_BITS) - 1);
    drawn = 0;
  }

  @Override
  public long nextLong() {
    int dimension = drawn % DIMENSIONS;
    if (dimension == 0) {
      point = shuffled(place, (int) key(orders, drawn));
    }
    drawn++;
    int start = (firstDimension + dimension) * TABLE;
    long coordinate =
        SOBOL[start + (point & 0xff)]
            ^ SOBOL[start + BYTE_VALUES + ((point >> 8) & 0xff)]
            ^ SOBOL[start + 2 * BYTE_VALUES + ((point >> 16) & 0xff)];
    return super.nextLong() ^ (coordinate << Integer.SIZE);
  }

  /** A permutation in which each bit is flipped or not, depending on the bits above it. */
  private static int shuffled(int index, int seed) {
    int x = Integer.reverse(index);
    x ^= x * 0x3d20adea;
    x += seed;
    x *= (seed >>> 16) | 1;
    x ^= x * 0x05526c56;
    x ^= x * 0x53a22864;
    return Integer.reverse(x);
  }

  /** Inversion keeps the even spread, which a sampler that rejects would lose. */
  @Override
  public double nextExponential() {
    return QuickLog.minusLog(inside());
  }

  @Override
  public double nextNormal() {
    return Math.sqrt(2) * Erf.erfInv(2 * inside() - 1);
  }

  /** A uniform number that is neither 0 nor 1. */
  private double inside() {
    return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
  }
}
