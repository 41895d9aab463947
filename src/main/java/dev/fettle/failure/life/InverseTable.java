package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Inverts a cumulative hazard H quickly when its inverse has no closed form. The table holds cubic
 * pieces of ln t as a function of ln H.
 *
 * <p>A piece is computed when it is first needed. It depends only on the law, so two threads would
 * compute the same piece, and they can share the table without locks.
 */
final class InverseTable {
  private static final double LEAST_LOG = -16;
  private static final int PER_LOG = 64;
  private static final int PIECES = 36 * PER_LOG;

  /** A piece is not used if its relative error in the age, at its middle, is above this. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_LAWS = 256;
  private static final Map<LifeLaw, @Nullable Piece[]> TABLES = new ConcurrentHashMap<>();
  private static final Piece INACCURATE = new Piece(Double.NaN, 0, 0, 0);

  private record Piece(double start, double linear, double square, double cube) {
    double at(double share) {
      return start + share * (linear + share * (square + share * cube));
    }
  }

  private InverseTable() {}

  /**
   * Returns the age at which H reaches {@code target}. The function {@code guess} gives a rough age
   * for any value of H.
   */
  static double invert(LifeLaw law, double target, DoubleUnaryOperator guess) {
    double place = (FastMath.log(target) - LEAST_LOG) * PER_LOG;
    if (place >= 0 && place < PIECES) {
      int index = (int) place;
      @Nullable Piece[] table = table(law);
      Piece piece = table[index];
      if (piece == null) {
        piece = piece(law, index, guess);
        table[index] = piece;
      }
      if (!Double.isNaN(piece.start)) {
        return FastMath.exp(piece.at(place - index));
      }
    }
    return Maths.invert(law, target, guess.applyAsDouble(target));
  }

  private static @Nullable Piece[] table(LifeLaw law) {
    @Nullable Piece[] table = TABLES.get(law);
    if (table == null) {
      if (TABLES.size() >= MOST_LAWS) {
        TABLES.clear();
      }
      table = new Piece[PIECES];
      TABLES.put(law, table);
    }
    return table;
  }

  private static double cumulativeAt(double place) {
    return FastMath.exp(LEAST_LOG + place / PER_LOG);
  }

  /** Computes the cubic Hermite polynomial that has the right age and slope at both ends. */
  private static Piece piece(LifeLaw law, int index, DoubleUnaryOperator guess) {
    double low = cumulativeAt(index);
    double high = cumulativeAt(index + 1);
    double first = Maths.invert(law, low, guess.applyAsDouble(low));
    double last = Maths.invert(law, high, first);
    double rise = FastMath.log(last / first);
    double startSlope = low / (first * law.hazard(first) * PER_LOG);
    double endSlope = high / (last * law.hazard(last) * PER_LOG);
    Piece piece =
        new Piece(
            FastMath.log(first),
            startSlope,
            3 * rise - 2 * startSlope - endSlope,
            startSlope + endSlope - 2 * rise);
    double middle = FastMath.exp(piece.at(0.5));
    double exact = Maths.invert(law, cumulativeAt(index + 0.5), middle);
    return Math.abs(middle / exact - 1) <= TOLERANCE ? piece : INACCURATE;
  }
}
