package dev.fettle.bench;

import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Mamdani inference with a centroid, on rule bases that fuzzylite reads too. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class InferenceBenchmark {
  private static final int ROWS = 1024;
  private static final List<String> TERMS = List.of("low", "middle", "high");

  @Param({"3", "27"})
  public int rules;

  private Inference inference;
  private double[][] rows;
  private int next;

  /** A tipper of three rules, or a full table over three inputs. */
  private static String fcl(int rules) {
    String terms =
        "RANGE := (0 .. 10);\n"
            + "TERM low := Triangle -5 0 5;\n"
            + "TERM middle := Triangle 0 5 10;\n"
            + "TERM high := Triangle 5 10 15;\n";
    StringBuilder text = new StringBuilder("FUNCTION_BLOCK b\nVAR_INPUT\n");
    IntStream.range(0, inputs(rules)).forEach(i -> text.append("x" + i + ": REAL;\n"));
    text.append("END_VAR\nVAR_OUTPUT\ny: REAL;\nEND_VAR\n");
    IntStream.range(0, inputs(rules))
        .forEach(i -> text.append("FUZZIFY x" + i + "\n" + terms + "END_FUZZIFY\n"));
    text.append(
        "DEFUZZIFY y\n"
            + terms
            + "METHOD : COG;\n"
            + "ACCU : MAX;\n"
            + "DEFAULT := 0;\n"
            + "END_DEFUZZIFY\n"
            + "RULEBLOCK r\n"
            + "AND : MIN;\n"
            + "OR : MAX;\n"
            + "ACT : MIN;\n");
    for (int r = 0; r < rules; r++) {
      String premise =
          rules == 3
              ? List.of("x0 is low or x1 is low", "x0 is middle", "x0 is high and x1 is high")
                  .get(r)
              : "x0 is "
                  + TERMS.get(r % 3)
                  + " and x1 is "
                  + TERMS.get(r / 3 % 3)
                  + " and x2 is "
                  + TERMS.get(r / 9);
      text.append(
          "RULE "
              + (r + 1)
              + " : if "
              + premise
              + " then y is "
              + TERMS.get(rules == 3 ? r : (r % 3 + r / 3 % 3 + r / 9 + 1) / 3)
              + "\n");
    }
    return text.append("END_RULEBLOCK\nEND_FUNCTION_BLOCK\n").toString();
  }

  private static int inputs(int rules) {
    return rules == 3 ? 2 : 3;
  }

  private static double[][] rows(int rules, int count) {
    Random random = new Random(1);
    return Stream.generate(() -> random.doubles(inputs(rules), 0, 10).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** Compiles the rules. */
  @org.openjdk.jmh.annotations.Setup
  public void prepare() {
    inference =
        RuleBase.compile(FclFile.parse("b.fcl", fcl(rules)).checked().blocks().get(0))
            .newInference();
    rows = rows(rules, ROWS);
  }

  /** One evaluation, from the inputs to the crisp output. */
  @Benchmark
  public double evaluate() {
    double[] row = rows[next++ & (ROWS - 1)];
    for (int input = 0; input < row.length; input++) {
      inference.set(input, row[input]);
    }
    inference.fire();
    return inference.value(0);
  }

  static void report(Path scratch) throws Exception {
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(InferenceBenchmark.class.getSimpleName())
                    .addProfiler("gc")
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      int rules = Integer.parseInt(run.getParams().getParam("rules"));
      double own = run.getPrimaryResult().getScore();
      double other = fuzzylite(rules, scratch);
      Benchmarks.print(
          "%d rules: %,.0f a second, %.3f bytes each; fuzzylite %,.0f; %.1f times",
          rules,
          own,
          run.getSecondaryResults().get("gc.alloc.rate.norm").getScore(),
          other,
          own / other);
    }
  }

  /** Evaluations a second, by fuzzylite's own benchmark, which leaves out reading and writing. */
  private static double fuzzylite(int rules, Path scratch) throws Exception {
    int count = 100_000;
    Path fll = scratch.resolve("b.fll");
    Path table = scratch.resolve("b.tsv");
    Path inputs =
        Files.write(
            scratch.resolve("b.fld"),
            Arrays.stream(rows(rules, count))
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(" ")))
                .toList());
    Benchmarks.seconds(
        "fuzzylite",
        "-i",
        Files.writeString(scratch.resolve("b.fcl"), fcl(rules)),
        "-if",
        "fcl",
        "-o",
        fll,
        "-of",
        "fll");
    Benchmarks.seconds("fuzzylite", "benchmark", fll, inputs, 5, table);
    List<String> lines = Files.readAllLines(table);
    List<String> row = List.of(lines.get(1).split("\t"));
    // The row ends with the nanoseconds of each run.
    return count
        * 1e9
        / row.subList(row.size() - 5, row.size()).stream()
            .mapToDouble(Double::parseDouble)
            .average()
            .orElseThrow();
  }
}
