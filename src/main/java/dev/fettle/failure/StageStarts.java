package dev.fettle.failure;

import dev.fettle.base.RandomStream;
import dev.fettle.failure.MultiStateModel.Stage;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Where in its stages a part may be, given that it has lasted to an age. The times at which it may
 * have entered each stage are found by convolution, in cells of a thousandth of that age.
 *
 * @param places empty if it starts a stage with the whole time before it
 */
public record StageStarts(List<Place> places) {
  public static final StageStarts NONE = new StageStarts(List.of());

  private static final int CELLS = 1000;

  /** A stage that is short beside the age is still split into about so many places. */
  private static final int LEAST_PLACES = 200;

  /**
   * A stage with the time that has been spent in it.
   *
   * @param outlasts the chance that the stage lasts longer than that time
   * @param weightSoFar the weight of this place and of all before it
   */
  public record Place(int stage, double spent, double outlasts, double weightSoFar) {
    /** Draws the time that is left in the stage. */
    public double timeLeft(Distribution lasts, RandomStream random) {
      double whole =
          lasts instanceof LifeLaw law
              ? law.ageAfter(spent, random.nextExponential())
              : lasts.quantile(1 - outlasts * random.nextDouble());
      return Math.max(0, whole - spent);
    }
  }

  /** {@code found} is its stage, or -1. There are no places if no part of that age can be so. */
  public static StageStarts of(List<Stage> stages, double age, int found) {
    List<Place> places = new ArrayList<>();
    if (found <= 0) {
      add(places, 0, stages.get(0), age, 1);
    }
    double width = age / CELLS;
    double[] entered = leaving(stages.get(0), width, 0);
    for (int s = 1; s <= (found < 0 ? stages.size() - 1 : found); s++) {
      Stage stage = stages.get(s);
      if (found < 0 || found == s) {
        double longest = Math.min(age, stage.lasts().quantile(1 - 1e-9));
        int parts = (int) Math.min(1e6, Math.ceil(LEAST_PLACES * width / longest));
        for (int i = 0; i < CELLS * parts && (i + 0.5) * width / parts < longest; i++) {
          add(places, s, stage, (i + 0.5) * width / parts, entered[CELLS - 1 - i / parts] / parts);
        }
      }
      entered = convolved(entered, leaving(stage, width, 0.5));
    }
    return new StageStarts(List.copyOf(places));
  }

  private static void add(List<Place> places, int s, Stage stage, double spent, double entered) {
    double outlasts = outlasts(stage.lasts(), spent);
    double weight = entered * outlasts * FastMath.exp(-stage.rate() * spent);
    if (weight > 0) {
      double before = places.isEmpty() ? 0 : places.get(places.size() - 1).weightSoFar;
      places.add(new Place(s, spent, outlasts, before + weight));
    }
  }

  /** The chance to leave a stage unfailed in each cell, from this share into the first cell. */
  private static double[] leaving(Stage stage, double width, double offset) {
    double[] chances = new double[CELLS];
    double before = 1;
    for (int i = 0; i < CELLS; i++) {
      double after = outlasts(stage.lasts(), (i + 1 - offset) * width);
      chances[i] = (before - after) * FastMath.exp(-stage.rate() * (i + 0.5 - offset) * width);
      before = after;
    }
    return chances;
  }

  private static double[] convolved(double[] entered, double[] leaving) {
    double[] left = new double[CELLS];
    for (int from = 0; from < CELLS; from++) {
      for (int to = from; to < CELLS; to++) {
        left[to] += entered[from] * leaving[to - from];
      }
    }
    return left;
  }

  private static double outlasts(Distribution lasts, double time) {
    if (lasts instanceof LifeLaw law) {
      return FastMath.exp(-law.cumulative(time));
    }
    if (lasts.quantile(1) <= time) {
      return 0;
    }
    double low = 0;
    for (double step = 0.5; step > 1e-12; step /= 2) {
      low += lasts.quantile(low + step) <= time ? step : 0;
    }
    return 1 - low;
  }

  /** Draws one of the places, of which there must be some. */
  public Place draw(RandomStream random) {
    double weight = random.nextDouble() * places.get(places.size() - 1).weightSoFar;
    int low = 0;
    for (int high = places.size() - 1; low < high; ) {
      int middle = (low + high) / 2;
      if (places.get(middle).weightSoFar > weight) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return places.get(low);
  }
}
