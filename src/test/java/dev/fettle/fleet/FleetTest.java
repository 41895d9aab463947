package dev.fettle.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Browser;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Program;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTest {
  private static final String STUDY = "policies/cooling-fan.yaml";
  private static final String AS_WRITTEN = Studies.AS_WRITTEN;

  @TempDir Path folder;

  private Object[] fleet(Path table, String out, Object... more) {
    return Stream.concat(
            Stream.of(
                "fleet",
                STUDY,
                table,
                "--set",
                "mission=10 years",
                "--set",
                AS_WRITTEN,
                "--histories",
                100,
                "--evaluations",
                12,
                "--set",
                AS_WRITTEN,
                "--json",
                "--out",
                folder.resolve(out)),
            Stream.of(more))
        .toArray();
  }

  @Test
  void eachAssetIsAsIfAloneAndBadInputStopsNoOther() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("assets.csv"),
            "Asset;Downtime Cost;conditions.vibration;Mission (years)\n"
                + "=alps;2,5;;5\n"
                + "broken;-4;;\n"
                + "coast;900;6,5;\n");
    Cli run = Cli.run(fleet(table, "out"));
    JsonNode assets = run.json().get("assets");
    JsonNode alone =
        Cli.run(
                "optimise",
                STUDY,
                "--histories",
                100,
                "--evaluations",
                12,
                "--set",
                AS_WRITTEN,
                "--set",
                "downtime_cost=2.5",
                "--set",
                "mission=5 years",
                "--set",
                AS_WRITTEN,
                "--json",
                "--out",
                folder.resolve("alone"))
            .done()
            .json();
    assertThat(run.status()).isEqualTo(1);
    assertThat(assets.get(0).get("recommended")).isEqualTo(alone.get("recommended"));
    assertThat(assets.get(1).get("error").asText()).contains("assets.csv:3", "downtime_cost");
    assertThat(run.json().at("/planned/total_cost/mean").asDouble())
        .isCloseTo(
            assets.at("/0/recommended/total_cost/mean").asDouble()
                + assets.at("/2/recommended/total_cost/mean").asDouble(),
            within(1e-6));
    assertThat(
            run.json().get("years").valueStream().mapToDouble(year -> year.get(3).asDouble()).sum())
        .isCloseTo(run.json().at("/planned/maintenance_cost/mean").asDouble(), within(1e-6));
    assertThat(run.json().get("unbudgeted")).isEqualTo(run.json().get("planned"));
    assertThat(folder.resolve("out/assets.csv")).content().contains("'=alps");
    assertThat(folder.resolve("out.unfinished")).doesNotExist();
  }

  @Test
  void aKilledRunResumesToTheSameResultUnlessItsInputsChanged() throws Exception {
    Path record =
        Files.copy(
            Path.of("policies/data/cooling-fan-humidity.csv"), folder.resolve("site #1.csv"));
    String rows =
        IntStream.range(0, 8)
            .mapToObj(i -> "a" + i + "," + (10 + 100 * i) + "," + record + "\n")
            .collect(Collectors.joining("", "asset,downtime_cost,conditions.humidity.file\n", ""));
    Path table = Files.writeString(folder.resolve("assets.csv"), rows);
    Program first = new Program(folder, List.of(), fleet(table, "out", "--threads", 1));
    Browser.await("two assets", () -> Files.exists(folder.resolve("out.unfinished/0/1.json")));
    first.process.destroyForcibly().waitFor();
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(Cli.run(fleet(table, "out")).err()).contains("--resume");
    assertThat(Cli.run(fleet(table, "out", "--resume", "--seed", 2)).err())
        .contains("have changed");
    byte[] before = Files.readAllBytes(record);
    Files.writeString(record, "12,50\n", StandardOpenOption.APPEND);
    assertThat(Cli.run(fleet(table, "out", "--resume")).err()).contains("site #1.csv has changed");
    Files.write(record, before);
    assertThat(Cli.run(fleet(table, "out", "--resume")).done().json().get("assets"))
        .isEqualTo(Cli.run(fleet(table, "whole")).done().json().get("assets"));
  }

  @Property(tries = 500, seed = "11")
  void aBudgetBuysWhatTryingEveryMixWould(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<double[][]> table =
        () ->
            Stream.generate(() -> random.ints(4, 0, 40).asDoubleStream().toArray())
                .limit(5)
                .toArray(double[][]::new);
    double[][] costs = table.get();
    double[][] downtimes = table.get();
    BudgetAllocator allocator = new BudgetAllocator(costs, downtimes);
    double budget = allocator.leastCost() + random.nextInt(70);
    ToDoubleBiFunction<double[][], int[]> sum =
        (values, picks) ->
            IntStream.range(0, 5).mapToDouble(asset -> values[asset][picks[asset]]).sum();
    double least =
        IntStream.range(0, 1024)
            .mapToObj(mix -> IntStream.range(0, 5).map(asset -> mix >> 2 * asset & 3).toArray())
            .filter(picks -> sum.applyAsDouble(costs, picks) <= budget)
            .mapToDouble(picks -> sum.applyAsDouble(downtimes, picks))
            .min()
            .orElseThrow();
    int[] picks = allocator.pick(budget);
    assertThat(sum.applyAsDouble(costs, picks)).isLessThanOrEqualTo(budget);
    assertThat(sum.applyAsDouble(downtimes, picks)).isEqualTo(least);
  }
}
