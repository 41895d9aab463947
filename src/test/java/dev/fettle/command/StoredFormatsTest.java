package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.Fettle;
import dev.fettle.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The fixtures are what a release wrote. They are never renewed: every later version must open
 * them.
 */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  @Test
  void aStoredStudyStillGivesItsStoredResult() throws IOException {
    JsonNode stored = new ObjectMapper().readTree(STORED.resolve("result.json").toFile());
    Result now =
        Fettle.load(STORED.resolve("inputs/study.yaml")).histories(20_000).evaluate().write(folder);
    JsonNode cost = stored.at("/policies/0/total_cost");
    assertThat(now.policies().get(0).totalCost().mean())
        .isCloseTo(cost.get("mean").asDouble(), within(4 * cost.get("standard_error").asDouble()));
    assertThat(keys(new ObjectMapper().readTree(now.json()), "")).containsAll(keys(stored, ""));
    assertThat(Fettle.compare(STORED, folder).summary()).contains("current");
  }

  private static List<String> keys(JsonNode node, String path) {
    List<String> keys = new ArrayList<>(List.of(path));
    node.properties()
        .forEach(entry -> keys.addAll(keys(entry.getValue(), path + "/" + entry.getKey())));
    if (node.isArray() && !node.isEmpty()) {
      keys.addAll(keys(node.get(0), path + "/0"));
    }
    return keys;
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    ObjectNode newer =
        (ObjectNode) new ObjectMapper().readTree(STORED.resolve("result.json").toFile());
    Files.writeString(folder.resolve("result.json"), newer.put("version", 2).toString());
    assertThatThrownBy(() -> Fettle.compare(STORED, folder)).hasMessageContaining("version 2");
    assertThatThrownBy(
            () ->
                Fettle.load(
                    Files.writeString(folder.resolve("study.yaml"), "version: 2\nnovelty: 1")))
        .hasMessageContaining("version 2");
  }
}
