package dev.fettle.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows a fleet's table, and misspelt conditions, through whole commands. */
class FleetInputTest {
  /** The unit fails once, at 1,000 h, and is down for 10 h. The rules' rate is 0 if it is clean. */
  private static final String STUDY =
      """
      mission: 1500
      histories: 50
      currency: EUR
      conditions: {dust: low, t: 20}
      components:
        unit:
          failure_modes:
            wear: {model: stages, states: {ok: {lasts: 1000}}}
            dirt: {model: fuzzy, forward: dirt.fcl}
            heat: {model: insulation, life: 1e30, at_temperature: 20, temperature: t, shape: 1}
          inspection: {online: true}
          on_failure: {duration: 10}
      policies: {p: {unit: {inspect_every: 400}}}
      search: {vary: {unit.inspect_every: [400, 600]}}
      """;

  private static final String RULES =
      """
      FUNCTION_BLOCK dirt
      VAR_INPUT dust : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY dust TERM low := (0, 1) (10, 0); TERM high := (0, 0) (10, 1); END_FUZZIFY
      DEFUZZIFY state TERM clean := 0; TERM dirty := 0.01; METHOD : COGS; DEFAULT := 0; END_DEFUZZIFY
      RULEBLOCK r
      RULE 1 : IF dust IS low THEN state IS clean;
      RULE 2 : IF dust IS high THEN state IS dirty;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("dirt.fcl"), RULES);
    study = Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  private Cli fleet(String table) throws IOException {
    Path assets = Files.writeString(folder.resolve("assets.csv"), table);
    return Cli.run("fleet", study, assets, "--out", folder.resolve("out"));
  }

  private JsonNode result() throws IOException {
    return new Cli(0, Files.readString(folder.resolve("out/result.json")), "").json();
  }

  @Test
  void aTableMayHaveNotesUnitsTermsAndHashes() throws IOException {
    Cli run =
        fleet(
                """
                asset,downtime_cost (EUR/day),conditions.dust,site
                #1 fan,240,,near the sea
                #2 fan,,,
                #3 fan,,High,
                #4 fan,,10,
                """)
            .done();
    JsonNode assets = result().get("assets");
    assertThat(assets.at("/0/recommended/total_cost/mean").asDouble()).isCloseTo(100, within(1e-9));
    assertThat(assets.at("/1/asset").asText()).isEqualTo("#2 fan");
    assertThat(assets.at("/2/recommended/failures/mean").asDouble())
        .isGreaterThan(10)
        .isEqualTo(assets.at("/3/recommended/failures/mean").asDouble());
    assertThat(run.out() + run.err()).contains("\"site\"", "passed over");
    JsonNode table = result().at("/tables/0");
    assertThat(table.get("passed_over").toString()).isEqualTo("[\"site\"]");
    assertThat(table.at("/used/1/role").asText()).isEqualTo("downtime_cost");
    assertThat(table.at("/used/1/unit").asText()).isEqualTo("EUR/day");
  }

  @Test
  void warningsReachTheTerminalAndTheReportOnceForEachKind() throws IOException {
    // The handbook's table of motors ends at 140 °C.
    Files.writeString(study, STUDY.replaceFirst("insulation.*}", "mil_217_motor, temperature: t}"));
    Cli run = fleet("asset,conditions.t\nA,20\nB,141\nC,142\nD,143\n").done();
    assertThat(result().get("warnings").valueStream().map(JsonNode::asText))
        .filteredOn(warning -> warning.contains("handbook"))
        .singleElement()
        .asString()
        .startsWith("for \"B\", \"C\" and \"D\": ");
    assertThat(run.err()).containsOnlyOnce("leaves the handbook");
    assertThat(folder.resolve("out/report.html")).content().contains("leaves the handbook");
  }

  @Test
  void warningsThatDifferOnlyInTheirNumbersAreOfOneKind() {
    Map<String, List<String>> byAsset = new TreeMap<>();
    for (int i = 1; i <= 7; i++) {
      byAsset.put("a" + i, List.of("--set x=" + i + ": x is " + i + ",500.", "y is odd."));
    }
    byAsset.put("b", List.of("z is 3.", "y is odd.", FleetSummary.NOT_PICKED));
    assertThat(FleetWarnings.grouped(byAsset))
        .containsExactly(
            "for every asset: y is odd.",
            "for \"a1\": x=1: x is 1,500. assets.csv has a like warning for \"a2\", \"a3\", \"a4\""
                + " and 3 more assets.",
            "for \"b\": z is 3.");
  }

  @Test
  void aMisspeltHeaderStopsTheWholeRun() throws IOException {
    for (String header :
        List.of("conditions.dsut", "conditions.dsut.offset", "conditions.dsut (g)")) {
      Cli run = fleet("asset," + header + "\nA,\nB,3\n");
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("assets.csv:1", "Did you mean \"", "dust\"?");
    }
    assertThat(fleet("asset,unit.inspect_evry\nA,3\n").err()).contains("inspect_every");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private Cli hazard(String text, String... flags) throws IOException {
    Files.writeString(study, text);
    return Cli.run(
        Stream.concat(Stream.of("hazard", study, "--at", 1), Stream.of(flags)).toArray());
  }

  @Test
  void aMisspeltConditionIsAnErrorOnEveryPath() throws IOException {
    for (Cli run :
        List.of(
            Cli.run("sweep", study, "--vary", "conditions.dsut=1,2", "--out", folder.resolve("o")),
            hazard(STUDY, "--set", "conditions.dsut=1"),
            hazard(STUDY.replace("vary: {", "vary: {conditions.dsut: [1, 2], ")),
            hazard(STUDY.replace("{p: {", "{p: {set: {conditions.dsut: 1}, ")),
            hazard(STUDY + "uncertain: {conditions.dsut: {uniform: {min: 1, max: 2}}}\n"))) {
      assertThat(run.status()).as(run.err()).isEqualTo(2);
      assertThat(run.err()).containsOnlyOnce("unknown condition \"dsut\"").contains("\"dust\"?");
    }
  }

  @Test
  void aPathMayStillAddAConditionThatIsRead() throws IOException {
    assertThat(hazard(STUDY.replace("dust: low, ", ""), "--set", "conditions.dust=1").status())
        .isZero();
    String other = "{q: {set: {components.unit.failure_modes.heat.temperature: hall}}, p: {";
    assertThat(hazard(STUDY.replace("{p: {", other), "--set", "conditions.hall=30").status())
        .isZero();
  }
}
