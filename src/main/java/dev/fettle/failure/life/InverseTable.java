package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of an H that has no closed form, as cubic pieces of ln t against ln H. A piece is
 * made when it is first needed and depends on the law alone, so threads share pieces without locks.
 */
final class InverseTable {
  private static final double LEAST_LOG = -16;
  private static final int PER_LOG = 64;
  private static final int PIECES = 36 * PER_LOG;

  /** A piece that misses the age at its middle by more than this share is not used. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_LAWS = 256;
  private static final Map<LifeLaw, @Nullable Piece[]> TABLES = new ConcurrentHashMap<>();
  private static final Piece UNFIT = new Piece(Double.NaN, 0, 0, 0);

  private record Piece(double start, double linear, double square, double cube) {
    double at(double share) {
      return start + share * (linear + share * (square + share * cube));
    }
  }

  private InverseTable() {}

  /** The age at which H reaches {@code target}. {@code guess} gives a rough age for any H. */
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

  /** Hermite's cubic through the ages and slopes at both ends. */
  private static Piece piece(LifeLaw law, int index, DoubleUnaryOperator guess) {
    double low = cumulativeAt(index);
    double high = cumulativeAt(index + 1);
    double first = Maths.invert(law, low, guess.applyAsDouble(low));
    double last = Maths.invert(law, high, first);
    double rise = FastMath.log(last / first);
    double leaving = low / (first * law.hazard(first) * PER_LOG);
    double arriving = high / (last * law.hazard(last) * PER_LOG);
    Piece piece =
        new Piece(
            FastMath.log(first),
            leaving,
            3 * rise - 2 * leaving - arriving,
            leaving + arriving - 2 * rise);
    double middle = FastMath.exp(piece.at(0.5));
    double exact = Maths.invert(law, cumulativeAt(index + 0.5), middle);
    return Math.abs(middle / exact - 1) <= TOLERANCE ? piece : UNFIT;
  }
}
