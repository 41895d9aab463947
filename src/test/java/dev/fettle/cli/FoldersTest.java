package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.OverallProgress;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
  @TempDir Path folder;

  @Test
  void aFolderStandsForItsOneStudy() throws IOException {
    Path plant = folder.resolve("plant");
    Cli.run("init", plant).done();
    Cli.run("evaluate", plant, "--histories", 40, "--out", folder.resolve("out")).done();
    Cli.run("rules", "check", plant).done();
    Files.copy(plant.resolve("study.yaml"), plant.resolve("other.yml"));
    Cli refused = Cli.run("evaluate", plant, "--out", folder.resolve("never"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("other.yml, study.yaml");
    assertThat(Cli.run("trace", plant.resolve("rules"), "--out", folder.resolve("never")).err())
        .contains("holds no study");
  }

  private void store(String place, String json) throws IOException {
    Path result = Files.createDirectories(folder.resolve(place)).resolve("result.json");
    Files.setLastModifiedTime(
        Files.writeString(result, json), FileTime.from(Instant.parse("2020-01-02T03:04:05Z")));
  }

  @Test
  void resultsAreListedNewestFirstWithTheirVerdicts() throws IOException {
    store(
        "a/old",
        "{\"command\": \"evaluate\", \"policies\": [{\"name\": \"p\"}], \"name\": \"Fan\","
            + " \"partial\": true}");
    store(
        "b/new",
        "{\"command\": \"optimise\", \"name\": \"Pump\", \"verdict\": \"keep\", \"run\":"
            + " {\"finished\": \"2024-05-06T07:08:09Z\"}}");
    store("a/broken", "{\"command\": \"optimise\", \"policies\": [");
    assertThat(
            Cli.run("results", folder)
                .done()
                .out()
                .lines()
                .skip(1)
                .map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "2024-05-06 07:08 optimise Pump keep today's policy " + folder.resolve("b/new"),
            "2020-01-02 03:04 evaluate Fan (partial) " + folder.resolve("a/old"),
            "2020-01-02 03:04 (damaged) " + folder.resolve("a/broken"));
    assertThat(Cli.run("results", folder, "--json").json().at("/results/0/verdict").asText())
        .isEqualTo("keep");
    assertThat(Cli.run("results", folder.resolve("nowhere")).status()).isEqualTo(2);
  }

  @Property(tries = 200, seed = "1")
  void theProgressOfARunNeverFallsOrReachesTheEnd(@ForAll long seed) {
    Random random = new Random(seed);
    OverallProgress overall = new OverallProgress();
    double last = 0;
    for (int report = 0; report < 8; report++) {
      String stage = List.of("Searching", "Confirming", "Simulating").get(random.nextInt(3));
      double share = overall.after(stage, random.nextInt(5), 3 + random.nextInt(2));
      assertThat(share).isGreaterThanOrEqualTo(last).isLessThan(1);
      last = share;
    }
  }

  @Test
  void theTimeLeftFollowsFromTheShareThatIsDone() {
    assertThat(ProgressDisplay.line("Searching", 0.25, 10))
        .endsWith("[=====               ] 25%, about 30 s left");
    assertThat(ProgressDisplay.line("Searching", 0.5, 600)).endsWith("about 10 min left");
  }
}
