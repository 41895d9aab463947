package dev.fettle.bench;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.Monitor;
import dev.fettle.command.Examples;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.search.SearchQuality;
import dev.fettle.simulation.Simulator;
import dev.fettle.testing.Studies;
import dev.fettle.testing.stepped.SteppedSimulator;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prints the figures of docs/performance.md. Arguments pick parts: engine, scaling, inference,
 * shell, fit, fleet, search, random, periods.
 */
public final class Benchmarks {
  /** A pump station with a ten-year mission and nine decisions, kept apart from the examples. */
  public static final Path STATION = Path.of("src/test/resources/benchmark-station/study.yaml");

  /** The setting that makes a search consider the study as written, and no other case. */
  public static final String AS_WRITTEN = "search.allow_for={}";

  private Benchmarks() {}

  /** Runs the named parts, or all. */
  public static void main(String[] args) throws Exception {
    List<String> parts =
        args.length == 0
            ? List.of(
                "engine",
                "scaling",
                "inference",
                "shell",
                "fit",
                "fleet",
                "search",
                "random",
                "periods")
            : List.of(args);
    Path scratch = Files.createTempDirectory("fettle-benchmarks");
    try {
      for (String part : parts) {
        print("%n%s", part);
        switch (part) {
          case "engine" -> engine(scratch);
          case "scaling" -> scaling();
          case "inference" -> InferenceBenchmark.report(scratch);
          case "shell" -> shell(scratch);
          case "fit" -> FitBenchmark.report(scratch);
          case "fleet" -> fleet(scratch);
          case "search" -> SearchQuality.againstEnumeration();
          case "periods" -> SearchQuality.againstClosedForms();
          case "random" -> SearchQuality.againstRandomSearch();
          default -> throw new IllegalArgumentException("There is no part called " + part);
        }
      }
    } finally {
      ResultFolder.deleteQuietly(scratch);
    }
  }

  /** Prints one line. */
  public static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private record Timing(double seconds, long events) {}

  /** The quickest of three evaluations of the first policy, each with nothing cached. */
  private static Timing time(StudyFile file, int histories, int threads) {
    Timing best = null;
    String name = file.study().policies().get(0);
    for (int repeat = 0; repeat < 3; repeat++) {
      Simulator simulator = new Simulator(threads, Monitor.NONE);
      long began = System.nanoTime();
      new Evaluator(file.study(), simulator, Monitor.NONE, 1, histories)
          .results("", List.of(name), List.of(Candidate.of(name)));
      Timing timing = new Timing((System.nanoTime() - began) / 1e9, simulator.events());
      best = best == null || timing.seconds < best.seconds ? timing : best;
    }
    return best;
  }

  /** The quickest of three runs of ten million histories of the seal case, from the shell. */
  private static double manySeals(int threads, Path scratch) throws Exception {
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < 3; repeat++) {
      Path out = Files.createTempDirectory(scratch, "seals");
      best =
          Math.min(
              best,
              seconds(
                  "./fettle",
                  "evaluate",
                  Studies.SEALS,
                  "--histories",
                  10_000_000,
                  "--threads",
                  threads,
                  "--out",
                  out));
    }
    return best;
  }

  private static void engine(Path scratch) throws Exception {
    StudyFile seals = Studies.onDisk(Studies.SEALS);
    double one = manySeals(1, scratch);
    print(
        "seals, one thread: %,.0f histories a second; two threads: %.2f times",
        1e7 / one, one / manySeals(2, scratch));
    Setup setup = seals.study().nominal(Candidate.of("paper"));
    long began = System.nanoTime();
    IntStream.range(0, 200).forEach(history -> new SteppedSimulator(setup, 1, history));
    print(
        "seals, stepped simulator: %,.0f histories a second", 200e9 / (System.nanoTime() - began));
    String mode = "components.seals.failure_modes.contact_fatigue.";
    double strongest = time(seals, 100_000, 1).seconds;
    for (String reading :
        List.of("state_choice=sampled", "state_choice={quantile: 0.9}", "blend_rates=true")) {
      print(
          "seals, %s: %.1f times the time of strongest",
          reading,
          time(Studies.onDisk(Studies.SEALS, mode + reading), 100_000, 1).seconds / strongest);
    }
  }

  /** Redundant pairs in series. */
  private static StudyFile pumps(int count, int mission) {
    return Studies.load(
        "mission: "
            + mission
            + "\ncomponents:\n"
            + IntStream.range(0, count)
                .mapToObj(
                    i ->
                        "  p"
                            + i
                            + ": {failure_modes: {wear: {model: weibull, scale: 1000, shape: 2}},"
                            + " on_failure: {duration: {exponential: {mean: 50}}}}\n")
                .collect(Collectors.joining())
            + IntStream.range(0, count / 2)
                .mapToObj(i -> "{all: [p" + 2 * i + ", p" + (2 * i + 1) + "]}")
                .collect(Collectors.joining(", ", "system: {down_when: {any: [", "]}}")));
  }

  private static void scaling() {
    perEvent("10 pumps", pumps(10, 10_000), 10_000);
    perEvent("10 pumps, 10 times the histories", pumps(10, 10_000), 100_000);
    perEvent("10 pumps, 10 times the mission", pumps(10, 100_000), 10_000);
    perEvent("100 pumps", pumps(100, 10_000), 5_000);
    perEvent("1,000 pumps", pumps(1000, 10_000), 500);
    perEvent("seals", Studies.onDisk(Studies.SEALS), 200_000);
    perEvent("seals, 10 times the steps", Studies.onDisk(Studies.SEALS, "step=10"), 200_000);
  }

  private static void perEvent(String label, StudyFile file, int histories) {
    Timing timing = time(file, histories, 1);
    print(
        "%s: %,d events, %.0f ns each", label, timing.events, 1e9 * timing.seconds / timing.events);
  }

  private static void shell(Path scratch) throws Exception {
    seconds("./fettle", "--version");
    double[] evaluate = new double[5];
    double[] check = new double[5];
    for (int run = 0; run < 5; run++) {
      evaluate[run] =
          seconds("./fettle", "evaluate", Studies.SEALS, "--out", scratch.resolve("e" + run));
      check[run] =
          seconds("./fettle", "rules", "check", "fcl-rules/feed-pump-seals/environment.fcl");
    }
    Arrays.sort(evaluate);
    Arrays.sort(check);
    print("evaluate, seals: %.2f s; rules check: %.2f s (medians of five)", evaluate[2], check[2]);
    for (String name : Examples.NAMES) {
      Path study = Path.of("policies", name + ".yaml");
      String command = Studies.onDisk(study).study().search() == null ? "evaluate" : "optimise";
      print(
          "%s %s in 512 MB: %.1f s",
          command,
          name,
          seconds(
              "env",
              "FETTLE_JAVA_OPTIONS=-Xmx512m",
              "./fettle",
              command,
              study,
              "--out",
              scratch.resolve(name)));
    }
    for (Path study : List.of(Studies.SEALS, STATION)) {
      print(
          "optimise %s without allow_for in 512 MB: %.1f s",
          study,
          seconds(
              "env",
              "FETTLE_JAVA_OPTIONS=-Xmx512m",
              "./fettle",
              "optimise",
              study,
              "--set",
              AS_WRITTEN,
              "--out",
              Files.createTempDirectory(scratch, "search")));
    }
  }

  private static void fleet(Path scratch) throws Exception {
    for (int assets : new int[] {100, 1000}) {
      Random random = new Random(1);
      Path table =
          Files.writeString(
              scratch.resolve("assets.csv"),
              IntStream.range(0, assets)
                  .mapToObj(
                      i ->
                          "a"
                              + i
                              + ","
                              + random.nextInt(10, 1000)
                              + ","
                              + random.nextInt(-40, 10)
                              + ","
                              + random.nextInt(20, 80) / 10.0
                              + "\n")
                  .collect(
                      Collectors.joining(
                          "",
                          "asset,downtime_cost,conditions.humidity.offset,conditions.vibration\n",
                          "")));
      double seconds =
          seconds(
              "env",
              "FETTLE_JAVA_OPTIONS=-Xmx256m",
              "./fettle",
              "fleet",
              "policies/cooling-fan.yaml",
              table,
              "--set",
              AS_WRITTEN,
              "--set",
              "mission=10 years",
              "--set",
              "step=1 week",
              "--set",
              "search.vary={fan.inspect_every: {from: 1 month, to: 24 months, step: 1 month},"
                  + " fan.when_found.worn: [none, regrease, replace]}",
              "--histories",
              300,
              "--out",
              scratch.resolve("fleet" + assets));
      print(
          "%,d assets in 256 MB: %.0f s, %,.0f an hour", assets, seconds, 3600 * assets / seconds);
    }
  }

  /** Runs a program, which must succeed, and gives its time from start to end. */
  static double seconds(Object... words) throws Exception {
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(Arrays.toString(words) + " failed: " + said);
    }
    return (System.nanoTime() - began) / 1e9;
  }
}
