package dev.fettle.failure.wear;

import dev.fettle.base.RandomStream;
import dev.fettle.failure.life.GammaLaw;

/**
 * A path of the standard gamma process that is fixed by its key alone. It is worked out only where
 * it is asked for, and the questions and their order do not change it. Not thread-safe.
 *
 * <p>The axis is cut into blocks that end at 1, 2, 4, 8 and so on, whose growths are independent
 * gamma variables. A block is halved down to cells of length 1, and the share of each half has a
 * beta law. Within a cell the process is its growth times a Dirichlet process, whose jumps come
 * from breaking a stick at uniform shares. Every block, split and cell has random numbers of its
 * own.
 *
 * <p>So a passage is the exact position of a jump. The only approximation is that a cell's smallest
 * jumps, which add up to less than 1e-12 of its growth, are made as one.
 */
public final class GammaPath implements WearPath {
  private static final double SMALLEST_SHARE = 1e-12;
  private static final int MOST_JUMPS = 96;
  private static final int BLOCKS = 62;

  private final RandomStream random;

  /** The height at the end of each block, as far as they have been drawn. */
  private final double[] blockEnds = new double[BLOCKS];

  private int blocks;
  private long key;

  /** The cell last visited, or -1, with the heights at its ends and its jumps. */
  private long cell;

  private double bottom;
  private double top;
  private final double[] positions = new double[MOST_JUMPS];
  private final double[] sizes = new double[MOST_JUMPS];
  private int jumps;

  /** The path takes the stream over. */
  public GammaPath(RandomStream random) {
    this.random = random;
  }

  @Override
  public void restart(long newKey) {
    key = newKey;
    blocks = 0;
    cell = -1;
  }

  @Override
  public double heightAt(double position) {
    if (position <= 0) {
      return 0;
    }
    long wanted = (long) position;
    if (wanted != cell) {
      visit(Long.SIZE - Long.numberOfLeadingZeros(wanted), wanted, Double.NaN);
    }
    return heightInCell(position);
  }

  @Override
  public double passage(double height) {
    if (height <= 0) {
      return 0;
    }
    if (cell < 0 || height <= bottom || height > top) {
      int block = 0;
      while (block < BLOCKS - 1 && endOf(block) < height) {
        block++;
      }
      visit(block, -1, height);
    }
    // Each jump that is still in question narrows the bracket. Large ones tend to come first.
    double low = -1;
    double high = cell + 1.0;
    for (int j = 0; j < jumps; j++) {
      double position = positions[j];
      if (position > low && position < high) {
        double after = heightInCell(position);
        if (after < height) {
          low = position;
        } else if (after - sizes[j] < height) {
          return position;
        } else {
          high = position;
        }
      }
    }
    return high;
  }

  private double heightInCell(double position) {
    double sum = 0;
    for (int j = 0; j < jumps; j++) {
      sum += positions[j] <= position ? sizes[j] : 0;
    }
    return Math.min(top, bottom + sum);
  }

  private static long startOf(int block) {
    return (1L << block) >> 1;
  }

  private double endOf(int block) {
    for (; blocks <= block; blocks++) {
      random.restart(RandomStream.key(key, -1L - blocks));
      blockEnds[blocks] =
          (blocks == 0 ? 0 : blockEnds[blocks - 1]) + gamma(Math.max(1, startOf(blocks)));
    }
    return blockEnds[block];
  }

  private double gamma(long shape) {
    return shape == 1 ? random.nextExponential() : new GammaLaw((double) shape, 1).sample(random);
  }

  /** Goes down from a block to the cell that is wanted or, if that is -1, that holds a height. */
  private void visit(int block, long wanted, double height) {
    top = endOf(block);
    bottom = block == 0 ? 0 : blockEnds[block - 1];
    cell = startOf(block);
    for (long half = cell / 2; half > 0; half /= 2) {
      random.restart(RandomStream.key(key, 2 * (cell + half) + 1));
      double left = gamma(half);
      double middle = Math.min(top, bottom + (top - bottom) * (left / (left + gamma(half))));
      if (wanted < 0 ? height > middle : wanted >= cell + half) {
        cell += half;
        bottom = middle;
      } else {
        top = middle;
      }
    }
    random.restart(RandomStream.key(key, 2 * cell));
    double stick = 1;
    for (jumps = 0; stick > 0; jumps++) {
      double rest =
          stick < SMALLEST_SHARE || jumps == MOST_JUMPS - 1 ? 0 : stick * random.nextDouble();
      sizes[jumps] = (stick - rest) * (top - bottom);
      positions[jumps] = (double) cell + random.nextDouble();
      stick = rest;
    }
  }
}
