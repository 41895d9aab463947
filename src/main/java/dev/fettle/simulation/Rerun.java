package dev.fettle.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces samples that fall short with better ones. After an interruption, each method gives only
 * the leading samples that are finished.
 *
 * @param simulate fills empty samples, and gives back the leading ones that it finished
 */
record Rerun(UnaryOperator<List<Sample>> simulate) {
  /** The histories of a long run are made so many times as long, at most so many times over. */
  private static final double STRETCH = 4;

  private static final int MOST_STRETCHES = 3;

  /** Fills samples. A long run whose figures are still changing gets longer histories. */
  List<Sample> untilSettled(List<Sample> empty) {
    return settled(simulate.apply(empty));
  }

  /** Replaces each sample that has a forcing, and again if that proves too weak. */
  List<Sample> withForcing(List<Sample> ordinary, IntFunction<@Nullable Forcing> forcings) {
    List<Sample> forced = replaced(ordinary, i -> with(ordinary.get(i), forcings.apply(i)));
    return settled(replaced(forced, i -> with(forced.get(i), RareFigures.stronger(forced.get(i)))));
  }

  private static @Nullable Sample with(Sample sample, @Nullable Forcing forcing) {
    return forcing == null ? null : new Sample(sample.experiment, forcing);
  }

  private List<Sample> settled(List<Sample> first) {
    List<Sample> samples = first;
    for (int round = 0; round < MOST_STRETCHES; round++) {
      List<Sample> last = samples;
      samples = replaced(last, i -> longer(last.get(i)));
    }
    return samples;
  }

  private static @Nullable Sample longer(Sample sample) {
    return sample.needsLongerHistories()
            && sample.experiment.stretch() < StrictMath.pow(STRETCH, MOST_STRETCHES)
        ? new Sample(sample.experiment.stretched(STRETCH), sample.forcing)
        : null;
  }

  /** {@code better} gives an empty sample for each place, or null to keep the one that is there. */
  private List<Sample> replaced(List<Sample> samples, IntFunction<@Nullable Sample> better) {
    List<Integer> places = new ArrayList<>();
    List<Sample> empty = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = better.apply(i);
      if (sample != null) {
        places.add(i);
        empty.add(sample);
      }
    }
    if (empty.isEmpty()) {
      return samples;
    }
    List<Sample> filled = simulate.apply(empty);
    List<Sample> all = new ArrayList<>(samples);
    for (int i = 0; i < filled.size(); i++) {
      all.set(places.get(i), filled.get(i));
    }
    return filled.size() < empty.size() ? all.subList(0, places.get(filled.size())) : all;
  }
}
