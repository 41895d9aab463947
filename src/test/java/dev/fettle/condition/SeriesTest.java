package dev.fettle.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeriesTest {
  @Test
  void aRepeatStartsOneSpacingAfterTheLastRow() {
    Series series = new Series(new double[] {0, 10, 20}, new double[] {1, 3, 7}, true);
    assertThat(DoubleStream.of(5, 20, 25, 30, 45).map(series::value).toArray())
        .containsExactly(2, 7, 4, 1, 5);
    assertThat(DoubleStream.of(9.9, 10, 29.9, 30).map(series::held).toArray())
        .containsExactly(1, 3, 7, 1);
  }

  @Property(tries = 100, seed = "5")
  void aMeanIsTheIntegralOfTheLineWhateverTheStep(@ForAll long seed, @ForAll boolean repeats) {
    Random random = new Random(seed);
    double[] times = random.doubles(12, 0, 100).sorted().toArray();
    Series series = new Series(times, random.doubles(12, -5, 5).toArray(), repeats);
    Grid grid = new Grid(400, 37);
    int from = random.nextInt(5);
    int to = from + 1 + random.nextInt(5);
    double sampled =
        IntStream.range(0, 40_000)
            .mapToDouble(i -> series.value(37 * (from + (to - from) * (i + 0.5) / 40_000)))
            .average()
            .orElseThrow();
    assertThat(series.on(grid).mean(from, to)).isCloseTo(sampled, within(1e-3));
  }

  @Test
  void gridPointsFallOnRoundTimes() {
    Grid grid = new Grid(87_600, 87.6);
    assertThat(grid.size()).isEqualTo(1000);
    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToDouble(half -> grid.time(50 * half) / half)
                .distinct()
                .toArray())
        .containsExactly(4380);
    assertThat(new Grid(1000, 100).nearest(250)).isEqualTo(3);
  }
}
