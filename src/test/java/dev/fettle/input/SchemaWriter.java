package dev.fettle.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Variants;
import dev.fettle.input.section.StudyReader;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/**
 * Writes study.schema.json from the declared keys. Bounds and required keys are described and not
 * enforced, because a number may carry a unit, and a copy or a path may supply a missing key.
 */
final class SchemaWriter implements Form.Visitor<ObjectNode> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private final ObjectNode definitions = JSON.createObjectNode();

  static String write() throws JsonProcessingException {
    SchemaWriter writer = new SchemaWriter();
    ObjectNode root =
        JSON.createObjectNode()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "Fettle study");
    root.setAll(writer.mapping(StudyReader.STUDY.keys()));
    ArrayNode required = root.put("type", "object").putArray("required");
    StudyReader.STUDY.keys().stream().filter(Key::isRequired).map(Key::name).forEach(required::add);
    root.set("$defs", writer.definitions);
    return JSON.writer(
                new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
            .writeValueAsString(root)
        + "\n";
  }

  private static ObjectNode list(String keyword, List<?> values) {
    return JSON.createObjectNode().set(keyword, JSON.valueToTree(values));
  }

  private static ObjectNode types(String... names) {
    return list("type", List.of(names));
  }

  private ObjectNode mapping(Collection<Key<?>> keys) {
    ObjectNode schema = types("object", "null");
    ObjectNode properties = schema.putObject("properties");
    for (Key<?> key : keys) {
      String values = key.form().accept(new KeysPage()).replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1");
      properties.set(
          key.name(),
          key.form()
              .accept(this)
              .put(
                  "description",
                  key.help()
                      + " Value: "
                      + values
                      + ". "
                      + (key.isRequired() ? "Required." : "Default: " + key.whenAbsent() + ".")));
    }
    return schema.put("additionalProperties", false);
  }

  /** Refers to a definition, which is written when it is first needed. */
  private ObjectNode reference(String title, Supplier<ObjectNode> definition) {
    String name = KeysPage.anchor(title);
    if (!definitions.has(name)) {
      definitions.putObject(name);
      definitions.set(name, definition.get());
    }
    return JSON.createObjectNode().put("$ref", "#/$defs/" + name);
  }

  private ObjectNode cases(Variants form) {
    String selector = form.selector().name();
    ObjectNode schema = mapping(form.common().keys()).put("additionalProperties", true);
    ArrayNode cases = schema.putArray("allOf");
    form.own()
        .forEach(
            (word, own) -> {
              ObjectNode branch = cases.addObject();
              ObjectNode test = list("required", List.of(selector));
              test.putObject("properties").putObject(selector).put("const", word);
              branch.set("if", test);
              ObjectNode then = branch.putObject("then");
              ObjectNode allowed = then.putObject("properties");
              form.common().names().forEach(name -> allowed.put(name, true));
              String target = section(own).get("$ref").asText();
              own.names()
                  .forEach(
                      name -> allowed.putObject(name).put("$ref", target + "/properties/" + name));
              then.put("additionalProperties", false);
            });
    return schema;
  }

  @Override
  public ObjectNode amount(Form.Amount form) {
    return types("number", "string");
  }

  @Override
  public ObjectNode text(Form.Text form) {
    return form.use() == Form.Text.Use.ANY
        ? JSON.createObjectNode()
        : types("string", "number", "boolean");
  }

  @Override
  public ObjectNode flag(Form.Flag form) {
    return list("enum", List.of(true, false, "true", "false", "yes", "no", "on", "off"));
  }

  @Override
  public ObjectNode choice(Form.Choice<?> form) {
    return list("enum", form.words());
  }

  @Override
  public ObjectNode list(Form.ListOf form) {
    ObjectNode item = form.item().accept(this);
    ObjectNode several = types("array").set("items", item);
    return list(
        "anyOf",
        List.of(item.isEmpty() ? types("string", "number", "boolean", "null") : item, several));
  }

  @Override
  public ObjectNode named(Form.Named form) {
    return types("object", "null").set("additionalProperties", form.value().accept(this));
  }

  @Override
  public ObjectNode either(Either<?> form) {
    return list("anyOf", form.forms().stream().map(each -> each.accept(this)).toList());
  }

  @Override
  public ObjectNode section(Section form) {
    return reference(
        form.title(),
        () -> {
          ObjectNode schema = mapping(form.keys());
          form.others()
              .ifPresent(others -> schema.set("additionalProperties", others.value().accept(this)));
          return schema;
        });
  }

  @Override
  public ObjectNode variants(Variants form) {
    return reference(form.common().title(), () -> cases(form));
  }
}
