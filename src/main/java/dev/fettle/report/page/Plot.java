package dev.fettle.report.page;

import dev.fettle.base.Numbers;
import dev.fettle.result.figures.Estimated;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One series of a {@link Chart}.
 *
 * @param colour an index into the palette, or a name that {@code theme.js} knows; empty for the
 *     next
 * @param low with {@code high}, a band or error bars in y
 * @param extra error bars in x, a span's end, or a heat map's value
 * @param labels a name for each point
 * @param keys for each point, the policy that a click on it chooses
 */
public record Plot(
    String name,
    Type type,
    double[] x,
    double[] y,
    String colour,
    double @Nullable [] low,
    double @Nullable [] high,
    double @Nullable [] extra,
    @Nullable List<String> labels,
    @Nullable List<String> keys) {
  /** How it is drawn. Areas and bars stack; a front is points joined by a line. */
  public enum Type {
    LINE,
    DASHED,
    STEP,
    AREA,
    BARS,
    GROUPED_BARS,
    POINTS,
    FRONT,
    NAMED_POINTS,
    SPANS,
    HEAT
  }

  public static Plot of(String name, Type type, double[] x, double[] y) {
    return new Plot(name, type, x, y, "", null, null, null, null, null);
  }

  /** Estimates with their 95% intervals, which stop at 0, scaled by a factor. */
  public static Plot of(
      String name, Type type, double[] x, List<Estimated> estimates, double factor) {
    return of(
        name,
        type,
        x,
        estimates.stream().mapToDouble(Estimated::inTheEnd).toArray(),
        estimates.stream().mapToDouble(Estimated::standardError).toArray(),
        factor);
  }

  public static Plot of(
      String name, Type type, double[] x, double[] means, double[] errors, double factor) {
    DoubleFunction<double[]> shifted =
        reach ->
            IntStream.range(0, x.length)
                .mapToDouble(i -> factor * Math.max(0, means[i] + reach * errors[i]))
                .toArray();
    return of(name, type, x, shifted.apply(0))
        .between(shifted.apply(-FigureFormat.REACH), shifted.apply(FigureFormat.REACH));
  }

  /** 0, 1, 2 and so on: the values of an axis of names. */
  public static double[] indices(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  public static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  public static double[] percent(double[] shares) {
    return Arrays.stream(shares).map(share -> 100 * share).toArray();
  }

  public Plot between(double[] lows, double[] highs) {
    return new Plot(name, type, x, y, colour, lows, highs, extra, labels, keys);
  }

  /** The same on another scale of x. */
  Plot withX(DoubleUnaryOperator scale) {
    double[] more =
        extra == null || type == Type.HEAT ? extra : Arrays.stream(extra).map(scale).toArray();
    return new Plot(
        name,
        type,
        Arrays.stream(x).map(scale).toArray(),
        y,
        colour,
        low,
        high,
        more,
        labels,
        keys);
  }

  public Plot with(double[] extras) {
    return new Plot(name, type, x, y, colour, low, high, extras, labels, keys);
  }

  public Plot coloured(Object paletteEntry) {
    return new Plot(name, type, x, y, paletteEntry.toString(), low, high, extra, labels, keys);
  }

  /** Coloured as state {@code index} of {@code count}, from healthy blue to failing red. */
  public Plot asState(int index, int count) {
    return coloured("state:" + Numbers.rounded(count < 2 ? 0 : index / (count - 1.0), 3));
  }

  public Plot labelled(List<String> names, @Nullable List<String> policyKeys) {
    return new Plot(name, type, x, y, colour, low, high, extra, names, policyKeys);
  }
}
