package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.fettle.base.InputException;
import dev.fettle.command.Examples;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchemaTest {
  private static final Path SCHEMA = Path.of("src/main/resources/dev/fettle/study.schema.json");
  private static final Path EVERY_KEY = Path.of("src/test/resources/every-key/study.yaml");

  private final JsonNode schema;
  private final JsonSchema validator;

  SchemaTest() throws IOException {
    schema = new ObjectMapper().readTree(SCHEMA.toFile());
    validator = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(schema);
  }

  private static JsonNode yaml(Path file) throws IOException {
    return new YAMLMapper().readTree(file.toFile());
  }

  @Test
  void everyShippedStudyIsValid() throws IOException {
    for (String name : Examples.NAMES) {
      assertThat(validator.validate(yaml(Path.of("policies", name + ".yaml")))).as(name).isEmpty();
    }
    assertThat(validator.validate(yaml(EVERY_KEY))).isEmpty();
  }

  /** An unknown key is put into each mapping in turn, and both sides have to refuse it. */
  @Test
  void theSchemaAndTheReaderRefuseAnUnknownKeyAnywhere() throws IOException {
    JsonNode study = yaml(EVERY_KEY);
    List<ObjectNode> mappings = new ArrayList<>();
    collect(study, mappings);
    assertThat(mappings).hasSizeGreaterThan(50);
    for (ObjectNode mapping : mappings) {
      mapping.putObject("no_such_key").put("model", "no_such_model");
      byte[] bytes = Studies.bytes(study.toString());
      assertThat(validator.validate(study)).as(mapping.toString()).isNotEmpty();
      assertThatThrownBy(
              () ->
                  StudyFile.load(
                      path -> path.equals(EVERY_KEY) ? bytes : Files.readAllBytes(path),
                      EVERY_KEY,
                      List.of()))
          .as(mapping.toString())
          .isInstanceOf(InputException.class)
          .hasMessageContaining("study.yaml:1:");
      mapping.remove("no_such_key");
    }
  }

  private static void collect(JsonNode node, List<ObjectNode> mappings) {
    if (node instanceof ObjectNode mapping) {
      mappings.add(mapping);
    }
    // The cases have names and paths of the user's choosing, which the schema cannot know.
    node.valueStream()
        .filter(inner -> inner != node.get("cases"))
        .forEach(inner -> collect(inner, mappings));
  }

  /**
   * After a mistake all values are checked by their declarations, which must blame no sound one.
   */
  @Test
  void oneMistakeInAStudyOfEveryKeyGivesOneMessage() throws IOException {
    for (String sound : List.of("renews: true", "inspect_every: 100", "count: 1", "failures: 9")) {
      byte[] bytes = Studies.bytes(Files.readString(EVERY_KEY).replaceFirst(sound, sound + "x"));
      assertThatThrownBy(
              () ->
                  StudyFile.load(
                      path -> path.equals(EVERY_KEY) ? bytes : Files.readAllBytes(path),
                      EVERY_KEY,
                      List.of()))
          .isInstanceOfSatisfying(
              InputException.class, refused -> assertThat(refused.problems()).hasSize(1));
    }
  }
}
