package dev.fettle.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times {@code fettle fit} with all laws on 100,000 rows that all differ. */
final class FitBenchmark {
  private static final int ROWS = 100_000;

  private final Random random = new Random(1);

  private FitBenchmark() {}

  static void report(Path scratch) throws Exception {
    FitBenchmark rows = new FitBenchmark();
    time(scratch, "failures", "time (h)", () -> String.valueOf(rows.life()));
    time(scratch, "failures and survivors", "time (h),event", rows::censored);
    time(scratch, "intervals", "lower (h),upper (h)", rows::interval);
  }

  private double life() {
    return 1000 * Math.pow(random.nextExponential(), 1 / 1.8);
  }

  private String censored() {
    double life = life();
    double watched = random.nextDouble(2500);
    return Math.min(life, watched) + (life < watched ? ",F" : ",S");
  }

  private String interval() {
    double life = life();
    return String.format(
        Locale.ROOT,
        "%.3f,%.3f",
        life * random.nextDouble(0.5, 1),
        life + random.nextDouble(1, 200));
  }

  private static void time(Path scratch, String label, String header, Supplier<String> row)
      throws Exception {
    Path table =
        Files.writeString(
            scratch.resolve("lives.csv"),
            Stream.generate(row)
                .limit(ROWS)
                .collect(Collectors.joining("\n", header + "\n", "\n")));
    double[] seconds = new double[5];
    for (int run = 0; run < seconds.length; run++) {
      Path out = Files.createTempDirectory(scratch, "fit");
      seconds[run] = Benchmarks.seconds("./fettle", "fit", table, "--out", out);
    }
    Arrays.sort(seconds);
    Benchmarks.print("fit, %,d rows of %s: %.1f s (median of five)", ROWS, label, seconds[2]);
  }
}
