package dev.fettle.failure.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.RandomStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.junit.jupiter.api.Test;

class GammaDrawsTest {
  @Property(tries = 200, seed = "1")
  void theDrawsAreThoseOfCommonsRng(
      @ForAll @DoubleRange(min = 0.05, max = 4) double shape, @ForAll long seed) {
    RandomStream ours = new RandomStream();
    RandomStream theirs = new RandomStream();
    ours.restart(seed);
    theirs.restart(seed);
    for (int i = 0; i < 200; i++) {
      assertThat(new GammaLaw(shape, 70).sample(ours))
          .isCloseTo(
              AhrensDieterMarsagliaTsangGammaSampler.of(theirs, shape, 70).sample(),
              withinPercentage(1e-12));
    }
  }

  @Test
  void aJavaWithoutMathsIntrinsicsDrawsTheSameBits() throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-UseLibmIntrinsic",
                "-XX:-InlineMathNatives",
                "-cp",
                System.getProperty("java.class.path"),
                Draws.class.getName())
            .start();
    assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo(Draws.hash());
  }

  static final class Draws {
    static String hash() {
      RandomStream random = new RandomStream("gamma");
      GammaLaw law = new GammaLaw(0.4, 1);
      return String.valueOf(
          Arrays.hashCode(DoubleStream.generate(() -> law.sample(random)).limit(20_000).toArray()));
    }

    public static void main(String[] args) {
      System.out.print(hash());
    }
  }
}
