package dev.fettle.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.result.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes results as JSON. Keys are in snake case, and whole numbers have no fraction. NaN and
 * absent figures are written as null.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .addModule(new SimpleModule().setSerializerModifier(new AbsentFigures()))
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private Json() {}

  /** The text of result.json. */
  public static String of(Outcome outcome) {
    return write(tree(outcome), true, 0) + "\n";
  }

  /** The same without breakdowns and curves, and without anything that differs from run to run. */
  public static String brief(Outcome outcome) {
    ObjectNode root = tree(outcome);
    root.remove("run");
    for (List<String> keys :
        List.of(
            List.of("total_cost", "details", "batches"),
            List.of("stopped", "convergence"),
            List.of("no_effect", "profile"),
            List.of("b10", "curve"),
            List.of("greatest", "outline"))) {
      removeBeside(root, keys);
    }
    return write(root, true, 7) + "\n";
  }

  /** In every object that has the first of these keys, removes the other keys. */
  private static void removeBeside(JsonNode node, List<String> keys) {
    if (node instanceof ObjectNode object && object.has(keys.get(0))) {
      object.remove(keys.subList(1, keys.size()));
    }
    node.forEach(child -> removeBeside(child, keys));
  }

  private static ObjectNode tree(Outcome outcome) {
    ObjectNode root =
        MAPPER
            .createObjectNode()
            .put("version", Outcome.FORMAT)
            .put("command", outcome.command())
            .put("name", outcome.title());
    if (outcome.study() != null) {
      root.setAll((ObjectNode) MAPPER.valueToTree(outcome.study()));
    }
    root.setAll((ObjectNode) MAPPER.valueToTree(outcome.body()));
    if (!outcome.tables().isEmpty()) {
      root.set("tables", MAPPER.valueToTree(outcome.tables()));
    }
    return root.putPOJO("warnings", outcome.warnings())
        .putPOJO("inputs", outcome.inputs())
        .putPOJO("run", outcome.run());
  }

  /** Any value on one line, with every digit. */
  public static String compact(Object value) {
    return write(value, false, 0);
  }

  /** Any value on one line, to be drawn and to stand inside a script element. */
  static String forPage(Object value) {
    return write(value, false, 7)
        .replace("<", "\\u003c")
        .replace(">", "\\u003e")
        .replace("&", "\\u0026");
  }

  /** Reads what this class has written. */
  public static <T> T read(byte[] json, Class<T> type) throws IOException {
    return MAPPER.readValue(json, type);
  }

  /** A part of a tree as a record. */
  public static <T> T convert(JsonNode node, Class<T> type) throws JsonProcessingException {
    return MAPPER.treeToValue(node, type);
  }

  private static String write(Object value, boolean indented, int digits) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = MAPPER.createGenerator(text)) {
      if (indented) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        generator.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter(" ", "\n"))
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
      }
      MAPPER.writeValue(new TidyNumbers(generator, digits), value);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static final class TidyNumbers extends JsonGeneratorDelegate {
    /** 0 for all. */
    private final int digits;

    /** The least whole number with so many digits. */
    private final double least;

    TidyNumbers(JsonGenerator generator, int digits) {
      super(generator, false);
      this.digits = digits;
      least = StrictMath.pow(10, digits - 1);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (!Double.isFinite(value)) {
        writeNull();
        return;
      }
      double shown = digits == 0 || value == Math.rint(value) ? value : shortened(value);
      if (shown == Math.rint(shown) && Math.abs(shown) < 1e15) {
        super.writeNumber((long) shown);
      } else {
        super.writeNumber(shown);
      }
    }

    /** Powers of ten are exact up to 1e22, so the quotient is the number with the fewest digits. */
    private double shortened(double value) {
      double scale = 1;
      while (Math.abs(value) * scale < least && scale < 1e22) {
        scale *= 10;
      }
      return scale < 1e22 ? Math.rint(value * scale) / scale : value;
    }

    @Override
    public void writeArray(double[] values, int offset, int length) throws IOException {
      writeStartArray();
      for (int i = offset; i < offset + length; i++) {
        writeNumber(values[i]);
      }
      writeEndArray();
    }
  }
}
