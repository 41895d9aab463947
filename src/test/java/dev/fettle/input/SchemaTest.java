package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.fettle.command.Examples;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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

  /** Each mapping of a study that reaches every reader has the same keys on both sides. */
  @Test
  void theSchemaAndTheReaderAllowTheSameKeys() throws IOException {
    JsonNode study = yaml(EVERY_KEY);
    Map<String, List<String>> reader = Studies.onDisk(EVERY_KEY).allowedKeys();
    Set<String> keys = new TreeSet<>();
    collect(schema, keys);
    reader.values().forEach(keys::addAll);
    assertThat(reader).hasSizeGreaterThan(40);
    Set<String> reached = new TreeSet<>(Set.of("set"));
    reader.forEach(
        (path, allowed) -> {
          reached.addAll(allowed);
          JsonNode mapping = path.isEmpty() ? study : study.at("/" + path.replace('.', '/'));
          if (mapping instanceof ObjectNode object && !path.startsWith("components.c.")) {
            assertThat(
                    keysAt(schema, study, path.isEmpty() ? List.of() : List.of(path.split("\\."))))
                .as(path)
                .containsExactlyInAnyOrderElementsOf(
                    // A record's reader names these for its hints; a condition that has one is no
                    // record.
                    allowed.stream()
                        .filter(
                            key ->
                                !object.has("file")
                                    || !List.of("one_of", "mean_reverting").contains(key))
                        .toList());
            object.put("no_such_key", 1);
            assertThat(validator.validate(study)).as(path).isNotEmpty();
            object.remove("no_such_key");
          }
        });
    assertThat(reached).containsExactlyInAnyOrderElementsOf(keys);
  }

  private static void collect(JsonNode part, Set<String> keys) {
    part.path("properties").fieldNames().forEachRemaining(keys::add);
    part.forEach(inner -> collect(inner, keys));
  }

  /** The keys that a part of the schema allows in the mapping at a path under a value. */
  private Set<String> keysAt(JsonNode part, JsonNode value, List<String> path) {
    Set<String> keys = new TreeSet<>();
    if (part.has("$ref")) {
      return keysAt(schema.at(part.get("$ref").asText().substring(1)), value, path);
    }
    for (JsonNode branch : part.path("anyOf")) {
      if (!branch.has("required") || value.has(branch.at("/required/0").asText())) {
        keys.addAll(keysAt(branch, value, path));
      }
    }
    for (JsonNode branch : part.path("allOf")) {
      if (branch.at("/if/properties/model/const").equals(value.get("model"))) {
        keys.addAll(keysAt(branch.get("then"), value, path));
      }
    }
    if (path.isEmpty()) {
      part.path("properties").fieldNames().forEachRemaining(keys::add);
    } else if (part.has("additionalProperties")) {
      JsonNode inner =
          part.path("properties").has(path.get(0))
              ? part.get("properties").get(path.get(0))
              : part.get("additionalProperties");
      keys.addAll(keysAt(inner, value.get(path.get(0)), path.subList(1, path.size())));
    }
    return keys;
  }
}
