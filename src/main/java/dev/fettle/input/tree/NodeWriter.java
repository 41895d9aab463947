package dev.fettle.input.tree;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes {@link Node}s as YAML in the style of the examples: short values stay on one line. */
public final class NodeWriter {
  private static final int WIDTH = 100;
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:null)$)(?:[\\p{L}\\d_./]|-[\\d.])[\\p{L}\\d_.+/% -]*+(?<! )");

  private NodeWriter() {}

  /** Writes a value on one line. */
  public static String flow(Node node) {
    return node.accept(new OneLine());
  }

  private static final class OneLine implements Node.Visitor<String> {
    @Override
    public String mapping(Node.Mapping mapping) {
      return mapping.entries().entrySet().stream()
          .map(e -> quoted(e.getKey()) + ": " + flow(e.getValue().value()))
          .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public String sequence(Node.Sequence sequence) {
      return sequence.items().stream()
          .map(NodeWriter::flow)
          .collect(Collectors.joining(", ", "[", "]"));
    }

    @Override
    public String scalar(Node.Scalar scalar) {
      return scalar.empty() ? "null" : quoted(scalar.text());
    }
  }

  /** Writes a mapping as a whole document. */
  public static String block(Node.Mapping mapping) {
    StringBuilder text = new StringBuilder();
    write(mapping, "", text);
    return text.toString();
  }

  private static void write(Node.Mapping mapping, String indent, StringBuilder text) {
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              String start = indent + quoted(key) + ":";
              String line = start + " " + flow(entry.value());
              if (entry.value() instanceof Node.Mapping inner
                  && !inner.entries().isEmpty()
                  && (line.length() > WIDTH
                      || inner.entries().values().stream()
                          .anyMatch(e -> e.value() instanceof Node.Mapping))) {
                text.append(start).append('\n');
                write(inner, indent + "  ", text);
              } else {
                text.append(line).append('\n');
              }
            });
  }

  /** A text, in quotes if YAML needs them. */
  private static String quoted(String text) {
    return PLAIN.matcher(text).matches()
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
