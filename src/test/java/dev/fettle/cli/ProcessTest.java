package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Fettle;
import dev.fettle.Result;
import dev.fettle.base.InputException;
import dev.fettle.command.Examples;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.testing.Browser;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Program;
import dev.fettle.testing.Studies;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class ProcessTest {
  private static final String PLAIN =
      "mission: 1000\n"
          + "components: {u: {failure_modes: {m: {model: exponential, rate: 0.001}}, inspection:"
          + " {}, on_failure: {cost: 1}}}\n";

  @TempDir Path folder;

  private static Stream<Arguments> tooMuch() {
    String laughs =
        IntStream.range(0, 12)
            .mapToObj(
                i -> "a" + (i + 1) + ": &a" + (i + 1) + " [" + ("*a" + i + ",").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 [1]\n", ""));
    return Stream.of(
        Arguments.of("limit of 8 MB", "evaluate", PLAIN + "#".repeat(9 << 20)),
        Arguments.of("200", "evaluate", "a: " + "[".repeat(5000)),
        Arguments.of("1,000,000", "evaluate", laughs),
        Arguments.of("2,000,000", "evaluate", PLAIN + "step: 1e-6"),
        Arguments.of(
            "20,000,000 events", "evaluate", PLAIN + "policies: {p: {u: {inspect_every: 1e-6}}}"),
        Arguments.of(
            "100,000",
            "optimise",
            PLAIN + "search: {vary: {u.inspect_every: {from: 1, to: 1e9, step: 1}}}"),
        Arguments.of(
            "50,000",
            "rules eval",
            "FUNCTION_BLOCK b RULEBLOCK r\n" + "RULE 1 : IF a IS b THEN c IS d;\n".repeat(60_000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tooMuch")
  void whatIsPastALimitIsRefusedInASmallHeap(String limit, String command, String text)
      throws Exception {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.add(Files.writeString(folder.resolve("input"), text));
    words.addAll(
        command.startsWith("rules") ? List.of("a=1") : List.of("--out", folder.resolve("result")));
    Cli run = new Program(folder, List.of("-Xmx96m"), words.toArray()).ended();
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(limit);
    assertThat(folder.resolve("result")).doesNotExist();
  }

  @Test
  void theLocaleTheZoneAndTheCharsetChangeNothing() throws Exception {
    Path study = Path.of("policies/electric-motor.yaml");
    Cli.run("evaluate", study, "--histories", 200, "--out", folder.resolve("here")).done();
    new Program(
            folder,
            List.of(
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Duser.timezone=Pacific/Chatham",
                "-Dfile.encoding=ISO-8859-9"),
            "evaluate",
            study,
            "--histories",
            200,
            "--out",
            folder.resolve("there"))
        .ended()
        .done();
    assertThat(folder.resolve("there/policies.csv"))
        .hasSameBinaryContentAs(folder.resolve("here/policies.csv"));
  }

  @Test
  void anInterruptedSearchWritesItsFrontAsPartial() throws Exception {
    Program search =
        new Program(
            folder,
            List.of("-Dfettle.terminal=true"),
            "optimise",
            Studies.SEALS,
            "--json",
            "--out",
            folder.resolve("result"));
    Browser.await("the search", () -> search.err().contains("Searching"));
    search.process.toHandle().destroy();
    JsonNode result = search.ended().json();
    assertThat(result.at("/search/partial").asBoolean()).isTrue();
    assertThat(result.get("policies")).isNotEmpty();
    assertThat(folder.resolve("result/report.html")).content().contains("partial");
  }

  @Test
  void runsAtOnceNeverShareAFolder() {
    Result result = Fettle.load(Studies.SEALS).histories(30).evaluate();
    List<Path> written =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(unused -> result.writeUnder(folder).folder().orElseThrow())
            .toList();
    assertThat(written)
        .doesNotHaveDuplicates()
        .allSatisfy(
            place -> assertThat(place.resolve("result.json")).content().contains(place.toString()));
    assertThat(folder.resolve("feed-pump-seals").toFile().list()).hasSize(8);
  }

  @Test
  void aWriteThatFailsHalfWayLeavesNothing() {
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", new byte[1], "a/b", new byte[1]));
    assertThatThrownBy(
            () ->
                ResultFolder.named(folder.resolve("result"))
                    .write(clashing, "last", (place, to) -> to.write(1)))
        .isInstanceOf(InputException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void everyExampleThatInitWritesRuns() {
    assertThat(Path.of("policies").toFile().list((unused, name) -> name.endsWith(".yaml")))
        .hasSameSizeAs(Examples.NAMES);
    for (String name : Examples.NAMES) {
      Cli.run("init", folder.resolve(name), "--example", name).done();
      assertThat(
              Fettle.load(folder.resolve(name).resolve("study.yaml"))
                  .histories(30)
                  .evaluate()
                  .policies()
                  .get(0)
                  .totalCost())
          .isEqualTo(
              Fettle.load(Path.of("policies", name + ".yaml"))
                  .histories(30)
                  .evaluate()
                  .policies()
                  .get(0)
                  .totalCost());
    }
    assertThat(Cli.run("init", folder).status()).isEqualTo(2);
  }
}
