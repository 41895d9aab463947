package dev.fettle.analysis.periods;

import dev.fettle.model.study.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Makes plans in which every varied period is a multiple of one base period. */
public final class BasePeriods {
  /** A period may move by up to this factor to become a multiple of the base. */
  private static final double FURTHEST = 3;

  /** At most so many multiples on each side of a wanted period are looked for among its options. */
  private static final int MOST_MULTIPLES = 24;

  /** Of bases that are nearly the same, at most so many are looked at. */
  private static final int MOST_IN_BAND = 200;

  /** A fixed period is a base, and so are its half, its third and so on, down to this part. */
  private static final int LEAST_PART = 6;

  private static final int MOST_FIXED = 6;

  /** {@code misfit} sums the squared logarithms of the factors by which the periods had to move. */
  private record Plan(List<Integer> choices, double misfit) {}

  private final PeriodMoves moves;

  /** Every value that some period may take, rising. */
  private final double[] bases;

  private final double[] partsOfFixed;

  /** The least and the greatest value of each decision that is a period. */
  private final Map<Integer, double[]> ends = new TreeMap<>();

  public BasePeriods(SearchSpace space, PeriodMoves moves) {
    this.moves = moves;
    bases = moves.varied().stream().flatMapToDouble(moves::values).distinct().sorted().toArray();
    partsOfFixed =
        space.periods().fixed().stream()
            .sorted()
            .limit(MOST_FIXED)
            .flatMapToDouble(
                period -> IntStream.rangeClosed(1, LEAST_PART).mapToDouble(part -> period / part))
            .toArray();
    for (int d : moves.varied()) {
      double[] values = moves.values(d).toArray();
      ends.put(d, new double[] {values[0], values[values.length - 1]});
    }
  }

  /**
   * Plans on up to {@code count} bases from the shortest to the longest. On each base the periods
   * stay near those of {@code centre}, or keep their ratios, or are all the base itself.
   */
  public List<List<Integer>> around(List<Integer> centre, int count) {
    if (moves.running(centre).isEmpty()) {
      return List.of();
    }
    double shortest = moves.shortest(centre);
    List<DoubleBinaryOperator> aims =
        List.of(
            (base, own) -> Math.max(base, own),
            (base, own) -> own * base / shortest,
            (base, own) -> base);
    Set<List<Integer>> plans = new LinkedHashSet<>();
    for (DoubleBinaryOperator aim : aims) {
      for (double[] band : bands(count)) {
        Arrays.stream(band)
            .mapToObj(base -> plan(centre, base, aim))
            .min(Comparator.comparingDouble(Plan::misfit))
            .ifPresent(plan -> plans.add(plan.choices()));
      }
    }
    return List.copyOf(plans);
  }

  /** The bases in bands of equal width on a log scale. Each part of a fixed period is a band. */
  private List<double[]> bands(int count) {
    List<double[]> bands = new ArrayList<>();
    DoubleStream.of(partsOfFixed).forEach(base -> bands.add(new double[] {base}));
    double width =
        bases.length <= count ? 1 : FastMath.pow(bases[bases.length - 1] / bases[0], 1.0 / count);
    int end;
    for (int start = 0; start < bases.length; start = end) {
      end = start + 1;
      while (end < bases.length && bases[end] < width * bases[start]) {
        end++;
      }
      bands.add(Arrays.copyOfRange(bases, start, Math.min(end, start + MOST_IN_BAND)));
    }
    return bands;
  }

  /** {@code aim} gives the wanted period from the base and the present one. */
  private Plan plan(List<Integer> centre, double base, DoubleBinaryOperator aim) {
    List<Integer> choices = new ArrayList<>(centre);
    double misfit = 0;
    for (int d : moves.running(centre)) {
      double[] range = ends.getOrDefault(d, bases);
      double wanted =
          Math.max(range[0], Math.min(range[1], aim.applyAsDouble(base, moves.period(centre, d))));
      int option = multiple(d, base, wanted);
      choices.set(d, option < 0 ? moves.nearest(d, wanted) : option);
      double off = option < 0 ? FURTHEST : factor(moves.period(choices, d), wanted);
      misfit += FastMath.log(off) * FastMath.log(off);
    }
    return new Plan(List.copyOf(choices), misfit);
  }

  /** The option that is the nearest multiple of the base; -1 if none is near enough. */
  private int multiple(int decision, double base, double wanted) {
    long middle = Math.round(wanted / base);
    int best = -1;
    double least = FURTHEST;
    for (long times = Math.max(1, middle - MOST_MULTIPLES);
        times <= middle + MOST_MULTIPLES;
        times++) {
      double off = factor(times * base, wanted);
      int option = off < least ? moves.option(decision, times * base) : -1;
      if (option >= 0) {
        best = option;
        least = off;
      }
    }
    return best;
  }

  private static double factor(double one, double other) {
    return Math.max(one / other, other / one);
  }
}
