package dev.fettle.calibration;

import dev.fettle.failure.Hazard;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The life law that is a fuzzy mode's base, as a function of its parameters.
 *
 * @param asWritten the parameters in the study, all above 0
 * @param maker gives the law with other parameters; empty if they are impossible
 */
public record BaseLaw(
    List<String> names, double[] asWritten, Function<double[], Optional<Hazard>> maker) {
  /** A base that has nothing to fit, or no base at all. */
  public static final BaseLaw FIXED =
      new BaseLaw(List.of(), new double[0], parameters -> Optional.empty());

  /** Whether a parameter only multiplies the hazard up to an age, as the states' factors do. */
  boolean onlyScales(int index, double age) {
    double[] moved = asWritten.clone();
    moved[index] *= 1.1;
    Hazard own = maker.apply(asWritten).orElseThrow();
    Hazard other = maker.apply(moved).orElse(own);
    DoubleUnaryOperator ratio = to -> other.accruedSinceNew(0, to) / own.accruedSinceNew(0, to);
    return DoubleStream.of(0.1, 0.5)
        .allMatch(
            share ->
                Math.abs(ratio.applyAsDouble(share * age) / ratio.applyAsDouble(age) - 1) < 1e-9);
  }
}
