package dev.fettle.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.Calibrating;
import dev.fettle.Fettle;
import dev.fettle.Fitting;
import dev.fettle.Result;
import dev.fettle.Rules;
import dev.fettle.Search;
import dev.fettle.command.CommandCatalog;
import dev.fettle.command.CommandType;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows every entry of the catalog to the command line, a report, compare and the Java API. */
public class CatalogTest {
  public static final String STUDY =
      """
      mission: 1000
      histories: 200
      downtime_cost: 10
      components:
        pump:
          failure_modes: {wear: {model: weibull, scale: 400, shape: 3}}
          on_failure: {cost: 100, duration: 5}
          actions: {replace: {cost: 10, duration: 1}}
      policies:
        today: {pump: {at_age: {age: 300, do: replace}}}
      search:
        from_policy: today
        vary: {pump.at_age.age: [200, 300]}
      """;
  public static final String VARY = "pump.at_age.age=200,300";

  private static final Path RULES = Path.of("fcl-rules/feed-pump-seals/environment.fcl");
  private static final Path MATLAB = Path.of("src/test/resources/rule-formats/wear.fis");
  private static final Path RECORDS = Path.of("policies/data/submersible-motor-failures.csv");
  private static final Path STORED = Path.of("src/test/resources/format-1");
  private static final String[] POINT = {"amplitude=3", "frequency=80"};

  @TempDir Path folder;
  private Path study;

  /** A command's arguments, and the same run through the Java API if that offers the command. */
  private record Example(List<Object> arguments, Supplier<Result> api) {
    Example(Supplier<Result> api, Object... arguments) {
      this(List.of(arguments), api);
    }
  }

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("small.yaml"), STUDY);
  }

  static Stream<String> names() {
    return Commands.ALL.entries().stream().map(CommandCatalog.Entry::name);
  }

  private Example example(String name) throws IOException {
    return switch (name) {
      case "evaluate" -> new Example(() -> Fettle.load(study).evaluate(), study);
      case "optimise" ->
          new Example(
              () -> Fettle.loadToSearch(study).optimise(Search.exhaustive()),
              study,
              "--method",
              "exhaustive");
      case "sweep" ->
          new Example(() -> Fettle.load(study).sweep(null, VARY), study, "--vary", VARY);
      case "trace" -> new Example(() -> Fettle.load(study).trace(null, 2), study, "--history", 2);
      case "sensitivity" ->
          new Example(
              () -> Fettle.load(study).sensitivity("today", Search.genetic()),
              study,
              "--policy",
              "today");
      case "hazard" ->
          new Example(
              () -> Fettle.load(study).hazard(null, List.of("100"), "50"),
              study,
              "--at",
              100,
              "--interval",
              50);
      case "compare" -> new Example(() -> Fettle.compare(STORED, STORED), STORED, STORED);
      case "fleet" ->
          new Example(
              List.of(
                  study,
                  Files.writeString(folder.resolve("assets.csv"), "asset,downtime_cost\na,5\n")),
              null);
      case "advise" -> {
        Path ages = Files.writeString(folder.resolve("ages.csv"), "asset,age\na,50\nb,280\n");
        yield new Example(() -> Fettle.load(study).advise(null, ages), study, ages);
      }
      case "fit" ->
          new Example(
              () -> Fitting.of(RECORDS).model("weibull").unit("day").run(),
              RECORDS,
              "--model",
              "weibull",
              "--unit",
              "day");
      case "calibrate" -> {
        Path pump = Path.of("policies/slurry-pump.yaml");
        Path lives = Path.of("policies/data/slurry-pump-lives.csv");
        yield new Example(
            () -> Fettle.load(pump).histories(50).calibrate(Calibrating.on(lives).trust(3)),
            pump,
            lives,
            "--histories",
            "50",
            "--trust",
            "3");
      }
      case "inspect" -> new Example(List.of(RECORDS), null);
      case "rules check" -> new Example(() -> Rules.check(List.of(RULES)), RULES);
      case "rules eval" ->
          new Example(() -> Rules.load(RULES, null).evaluate(POINT), RULES, POINT[0], POINT[1]);
      case "rules explain" ->
          new Example(() -> Rules.load(RULES, null).explain(POINT), RULES, POINT[0], POINT[1]);
      case "rules plot" -> new Example(() -> Rules.load(RULES, null).plot(List.of()), RULES);
      case "rules table" -> new Example(() -> Rules.load(RULES, null).toTable(null), RULES);
      case "rules convert" -> new Example(() -> Rules.load(MATLAB, null).convert(null), MATLAB);
      default -> throw new AssertionError("add an example of the command " + name);
    };
  }

  @ParameterizedTest
  @MethodSource("names")
  void anEntryReachesTheCommandLineAReportAndCompare(String name) throws IOException {
    CommandType<?> type = Commands.ALL.find(name).orElseThrow();
    assertThat(type.name()).isEqualTo(name);
    List<Object> words = new ArrayList<>(List.of(name.split(" ")));
    assertThat(Cli.run(Stream.concat(words.stream(), Stream.of("--help")).toArray()).done().out())
        .contains("Usage: fettle " + name, "Example: fettle " + name, "--json");

    Example example = example(name);
    Path out = folder.resolve("out");
    boolean printsOnly = type.output() == CommandType.Output.TERMINAL;
    words.addAll(example.arguments());
    words.addAll(printsOnly ? List.of() : List.of("--out", out));
    words.add(example.api() == null ? "--json" : "--brief");
    Cli run = Cli.run(words.toArray()).done();
    assertThat(run.json().get("command").asText()).isEqualTo(name);
    if (example.api() != null) {
      Result result = example.api().get();
      assertThat(result.briefJson()).isEqualTo(run.out());
      assertThat(result.summary()).isNotBlank();
      if (printsOnly) {
        result.write(out);
      }
    }
    assertThat(out.resolve("report.html")).content().contains("fettle " + name + " ");

    Cli compared = Cli.run("compare", out, out, "--json", "--out", folder.resolve("compared"));
    if (type.comparison() == null) {
      assertThat(compared.status()).isEqualTo(2);
      assertThat(compared.err()).contains("has no policies to compare");
    } else {
      assertThat(compared.done().json().at("/results/1/command").asText()).isEqualTo(name);
      assertThat(compared.json().at("/differences/0/total_cost/mean").numberValue()).isEqualTo(0);
    }
  }

  @Test
  void runningOneCommandLoadsNoOther() throws IOException, InterruptedException {
    Cli run =
        new Program(
                folder,
                List.of("-verbose:class"),
                "evaluate",
                study,
                "--out",
                folder.resolve("out"))
            .ended()
            .done();
    assertThat(
            names()
                .filter(
                    name ->
                        run.out()
                            .contains(
                                Commands.ALL
                                        .find(name)
                                        .orElseThrow()
                                        .factory()
                                        .get()
                                        .getClass()
                                        .getName()
                                    + " ")))
        .containsExactly("evaluate");
  }
}
