package dev.fettle.calibration.evidence;

import dev.fettle.calibration.likelihood.GammaQuantiles;
import dev.fettle.result.calibration.Calibration.Count;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** The failures expected and seen in each of some parts of the records. */
final class Tally {
  /** The records say nothing of a part if they allow its rate to be this many times as high. */
  private static final double WIDE = 3;

  private final List<String> names;
  private final double[] expected;
  private final double[] seen;

  Tally(List<String> names) {
    this.names = names;
    expected = new double[names.size()];
    seen = new double[names.size()];
  }

  void add(int part, double share, WatchedSteps steps, int point) {
    expected[part] += share * steps.expected[point];
    seen[part] += share * steps.seen[point];
  }

  List<Count> counts() {
    return IntStream.range(0, names.size()).mapToObj(this::count).toList();
  }

  /**
   * The interval is Garwood's for a Poisson count. The 5% risk of a false contradiction is divided
   * among the parts, so that many rules do not bring one by chance.
   */
  private Count count(int part) {
    double count = seen[part];
    double mean = expected[part];
    double tooMany = count > 0 ? Gamma.regularizedGammaP(count, mean) : 1;
    double tooFew = Gamma.regularizedGammaQ(count + 1, mean);
    double low = count > 0 ? GammaQuantiles.of(count, 0.025) / mean : 0;
    double high = GammaQuantiles.of(count + 1, 0.975) / mean;
    String verdict =
        Math.min(tooMany, tooFew) < 0.025 / names.size()
            ? Count.CONTRADICTED
            : mean * WIDE < GammaQuantiles.of(1, 0.975) ? Count.NO_EVIDENCE : Count.CONSISTENT;
    return new Count(names.get(part), count, mean, low, high, verdict);
  }
}
