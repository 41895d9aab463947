package dev.fettle.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.testing.Cli;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannerTest {
  /** Nothing fails in its two years, so every date and count can be worked out by hand. */
  private static final String STUDY =
      """
      mission: 2 years
      start: 2027-03-01
      histories: 200
      currency: GBP
      spares: {kit: {stock: 5, lead_time: 1}}
      components:
        pump:
          count: 2
          failure_modes:
            wear: {model: stages, states: {good: {lasts: 1e12}, worn: {lasts: 100}}}
          inspection: {cost: 40, duration: 1}
          actions:
            replace: {cost: 900, duration: 6, renews: true, uses: {kit: 3}}
          on_failure: {cost: 2000, duration: 20}
      policies:
        plan:
          pump: {inspect_every: 100 days, when_found: {worn: replace}, every: {period: 5000, do: replace}}
      """;

  @TempDir Path folder;

  private Path run(String command, String study) throws IOException {
    Path out = folder.resolve(UUID.randomUUID().toString());
    Cli.run(command, Files.writeString(folder.resolve("study.yaml"), study), "--out", out).done();
    return out;
  }

  private static List<String> lines(Path result, String start) throws IOException {
    return Files.readString(result.resolve("tasks/plan.ics"))
        .replace("\r\n ", "")
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(line.indexOf(':') + 1))
        .toList();
  }

  @Test
  void theTablesListEachTaskAndWhatFollowsAFinding() throws IOException {
    Path result = run("evaluate", STUDY);
    assertThat(Files.readAllLines(result.resolve("tasks/plan.csv")))
        .hasSize(4)
        .anyMatch(
            line ->
                line.matches(
                    "pump,inspection,calendar,2400,.*,2400,2027-06-09,1,40,GBP,"
                        + "\"if found worn, replace\",2,yes,no,"))
        .anyMatch(line -> line.matches("pump,replace,calendar,5000,.*,2027-09-25,6,900,.*3 × kit"))
        .anyMatch(line -> line.startsWith("pump,replace,finding,,after a finding,,,6,900"));
    try (ReadableWorkbook book = new ReadableWorkbook(result.resolve("tasks/plan.xlsx").toFile())) {
      List<Row> rows = book.getFirstSheet().read();
      assertThat(rows.subList(1, 4).stream().map(row -> row.getCell(8).asNumber().intValue()))
          .containsExactlyInAnyOrder(40, 900, 900);
    }
    assertThat(run("evaluate", STUDY).resolve("tasks/plan.xlsx"))
        .hasSameBinaryContentAs(result.resolve("tasks/plan.xlsx"));
  }

  @Test
  void wholeDaysRepeatByRuleAndOtherPeriodsAreWrittenOut() throws IOException {
    Path result = run("evaluate", STUDY);
    assertThat(lines(result, "DTSTART"))
        .containsExactlyInAnyOrder("20270609", "20270925", "20280420", "20281115");
    assertThat(lines(result, "RRULE")).containsExactly("FREQ=DAILY;INTERVAL=100;UNTIL=20290129");
    assertThat(lines(result, "UID")).doesNotHaveDuplicates();
  }

  @Test
  void aJobThatWaitsForAShutdownIsDatedInIt() throws IOException {
    Path result =
        run(
            "evaluate",
            STUDY.replace("renews: true", "renews: true, waits_for: shutdown")
                + "shutdowns: {at: [2027-06-01, 2028-06-01], lasts: 48}\n");
    List<String> summaries = lines(result, "SUMMARY");
    assertThat(summaries).containsOnlyOnce("pump: replace");
    assertThat(lines(result, "DTSTART").get(summaries.indexOf("pump: replace")))
        .isEqualTo("20280601");
    assertThat(lines(result, "DTEND").get(summaries.indexOf("Shutdown"))).isEqualTo("20270603");
  }

  @Test
  void anAgeLimitHasOnlyItsFirstDateWhichIsTentative() throws IOException {
    Path result =
        run(
            "evaluate",
            STUDY
                .replaceFirst("pump: \\{inspect.*", "pump: {at_age: {age: 100 days, do: replace}}")
                .replace("count: 2", "initial_age: 90 days"));
    assertThat(lines(result, "DTSTART")).containsExactly("20270311");
    assertThat(lines(result, "STATUS")).containsExactly("TENTATIVE");
  }

  @Test
  void namesStayTextAndLongLinesAreFolded() throws IOException {
    String name = "=a,b;" + "é".repeat(60);
    Path result = run("evaluate", STUDY.replace("pump:", "'" + name + "':"));
    assertThat(lines(result, "SUMMARY")).contains("=a\\,b\\;" + "é".repeat(60) + ": replace");
    assertThat(Files.readString(result.resolve("tasks/plan.ics")).split("\r\n", -1))
        .allMatch(line -> line.getBytes(UTF_8).length <= 75);
    assertThat(Files.readString(result.resolve("tasks/plan.csv"))).contains("\"'" + name);
  }

  @Test
  void withoutAStartThereIsNoCalendar() throws IOException {
    Path result = run("evaluate", STUDY.replace("start: 2027-03-01\n", ""));
    assertThat(result.resolve("tasks").toFile().list())
        .containsExactlyInAnyOrder("plan.csv", "plan.xlsx");
    assertThat(Files.readString(result.resolve("report.html"))).contains("a start date");
  }

  private static JsonNode json(Path result) throws IOException {
    return new ObjectMapper().readTree(result.resolve("result.json").toFile());
  }

  @Test
  void workAndSparesAreCountedByYear() throws IOException {
    JsonNode years = json(run("evaluate", STUDY)).findValue("years");
    // Each of two pumps has three inspections and one replacement, and then four and two.
    assertThat(years.at("/0/work_hours/mean").asDouble()).isEqualTo(2 * (3 + 6));
    assertThat(years.at("/1/work_hours/mean").asDouble()).isEqualTo(2 * (4 + 12));
    assertThat(years.at("/0/spares/kit/mean").asDouble()).isEqualTo(6);
    assertThat(years.at("/1/spares/kit/mean").asDouble()).isEqualTo(12);
  }

  @Test
  void aLongRunHasTheWorkOfAnAverageYear() throws IOException {
    String study =
        STUDY
            .replace("2 years", "long_run")
            .replace("inspect_every: 100 days, when_found: {worn: replace}, ", "");
    JsonNode year = json(run("evaluate", study)).findValue("years").get(0);
    assertThat(year.at("/work_hours/mean").asDouble()).isCloseTo(2 * 6 * 1.752, within(0.2));
    assertThat(year.at("/spares/kit/mean").asDouble()).isCloseTo(2 * 3 * 1.752, within(0.1));
  }

  /** The files that a report holds, by name. */
  private static Map<String, String> downloads(Path result) throws IOException {
    String page = Files.readString(result.resolve("report.html"));
    String data = page.split("<script id=\"data\"[^>]*>", -1)[1].split("</script>", -1)[0];
    Map<String, String> files = new LinkedHashMap<>();
    for (JsonNode file : new ObjectMapper().readTree(data).findParents("packed")) {
      byte[] packed = Base64.getDecoder().decode(file.get("packed").asText());
      try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
        files.put(file.get("name").asText(), new String(in.readAllBytes(), UTF_8));
      }
    }
    return files;
  }

  @Test
  void eachPointOfTheFrontComesAsAStudyThatGivesItsFigures() throws IOException {
    Path result =
        run(
            "optimise",
            STUDY
                    .replace("1e12", "3000")
                    .replace("count: 2", "count: 1")
                    .replace("20}", "200}")
                    .replace("cost: 2000", "cost: 900")
                + "downtime_cost: 10\n"
                + "search: {vary: {pump.every.period: [1000, 2000, 5000, never]}}\n");
    JsonNode front = json(result).get("policies");
    List<String> studies =
        downloads(result).entrySet().stream()
            .filter(file -> file.getKey().endsWith(".yaml"))
            .map(Map.Entry::getValue)
            .toList();
    assertThat(front.size()).isGreaterThan(1);
    assertThat(studies).contains(Files.readString(result.resolve("recommended.yaml")));
    for (int i = 0; i < front.size(); i++) {
      JsonNode again = json(run("evaluate", studies.get(i))).at("/policies/0");
      assertThat(again.get("description")).isEqualTo(front.get(i).get("description"));
    }
  }
}
