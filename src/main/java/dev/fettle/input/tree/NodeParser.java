package dev.fettle.input.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.file.InputFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.NodeEvent;

/** Reads YAML or JSON into {@link Node}s, refusing repeated keys and resolving anchors. */
public final class NodeParser {
  public static final int MOST_NESTING = 200;

  /** The limit also counts the values behind aliases, so that a small file cannot expand hugely. */
  static final int MOST_VALUES = 1_000_000;

  private static final Pattern PLAIN = Pattern.compile("[\\w.][\\w.+/ -]*+");

  private record Anchored(Node node, int size) {}

  private final JsonParser parser;
  private final String file;

  /** The place of every node, when the text is not a file of its own. */
  private final @Nullable Location fixed;

  private final Map<String, Anchored> anchors = new HashMap<>();
  private final ReadLog log;
  private int size;

  private NodeParser(JsonParser parser, String file, @Nullable Location fixed, ReadLog log) {
    this.log = log;
    this.parser = parser;
    this.file = file;
    this.fixed = fixed;
  }

  /** Reads a file. A repeated key is reported to the log, and its first value is kept. */
  public static Node parse(InputFile file, ReadLog log) {
    String text = file.text();
    return parse(
        text, file.name().toLowerCase(Locale.ROOT).endsWith(".json"), file.name(), null, log);
  }

  /** A YAML value that was given at {@code at}. */
  public static Node value(String yaml, Location at) {
    String text = yaml.strip();
    if (PLAIN.matcher(text).matches() && !text.equalsIgnoreCase("null")) {
      return new Node.Scalar(text, false, at);
    }
    ReadLog log = new ReadLog();
    return log.complete(() -> parse(text, false, at.file(), at, log));
  }

  private static Node parse(
      String text, boolean json, String file, @Nullable Location fixed, ReadLog log) {
    try (JsonParser parser =
        json ? new JsonFactory().createParser(text) : new Factory().open(text)) {
      NodeParser reader = new NodeParser(parser, file, fixed, log);
      if (parser.nextToken() == null) {
        return new Node.Scalar("", true, reader.here());
      }
      Node root = reader.node(0);
      while (parser.nextToken() != null) {
        if (!(reader.node(0) instanceof Node.Scalar scalar && scalar.empty())) {
          throw new InputException(
              reader.here(),
              "a second document ends here. A file holds one study; remove the \"---\" line before"
                  + " it, or the rest.");
        }
      }
      return root;
    } catch (JsonProcessingException problem) {
      Problem mistake = SyntaxMistakes.explain(problem, text, json, file);
      throw new InputException(
          List.of(
              fixed == null ? mistake : Problem.error(mistake.kind(), fixed, mistake.message())));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private Location here() {
    JsonLocation place = parser.currentTokenLocation();
    return fixed != null
        ? fixed
        : new Location(file, Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()));
  }

  private Node node(int depth) throws IOException {
    Location at = here();
    if (depth > MOST_NESTING || ++size > MOST_VALUES) {
      throw new InputException(
          at,
          "the study is nested more than "
              + MOST_NESTING
              + " deep or has more than "
              + Numbers.readable(MOST_VALUES)
              + " values. Use named gates and \"like\" to shorten it.");
    }
    String anchor = parser instanceof AnchorParser yaml ? yaml.anchor() : null;
    if (parser instanceof AnchorParser yaml && yaml.isCurrentAlias()) {
      Anchored target = anchors.get(parser.getText());
      if (target == null) {
        throw new InputException(
            at, Spelling.unknown("anchor", parser.getText(), anchors.keySet()));
      }
      size += target.size();
      return target.node();
    }
    int before = size;
    Node node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(at, depth);
          case START_ARRAY -> sequence(at, depth);
          case VALUE_NULL -> new Node.Scalar("", true, at);
          default -> new Node.Scalar(parser.getText(), parser.getText().isEmpty(), at);
        };
    if (anchor != null) {
      anchors.put(anchor, new Anchored(node, size - before));
    }
    return node;
  }

  private Node sequence(Location at, int depth) throws IOException {
    List<Node> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(node(depth + 1));
    }
    return new Node.Sequence(List.copyOf(items), at);
  }

  private Node mapping(Location at, int depth) throws IOException {
    Map<String, Node.Entry> own = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Location keyAt = here();
      parser.nextToken();
      Node.Entry earlier = own.putIfAbsent(key, new Node.Entry(node(depth + 1), keyAt));
      if (earlier != null) {
        log.report(
            new InputException(
                keyAt,
                "the key "
                    + Spelling.quote(key)
                    + " is given twice"
                    + (fixed == null ? ", first on line " + earlier.at().line() : "")
                    + ". Keep one."));
      }
    }
    Node.Entry merge = own.remove("<<");
    if (merge == null) {
      return new Node.Mapping(own, at);
    }
    Map<String, Node.Entry> all = new LinkedHashMap<>();
    for (Node source :
        merge.value() instanceof Node.Sequence several ? several.items() : List.of(merge.value())) {
      if (!(source instanceof Node.Mapping mapping)) {
        throw new InputException(
            merge.at(), "\"<<\" takes keys and values to merge in, such as *name.");
      }
      mapping.entries().forEach(all::putIfAbsent);
    }
    all.putAll(own);
    return new Node.Mapping(all, at);
  }

  /** Jackson does not show the anchor of a single value, although it has read it. */
  private static final class AnchorParser extends YAMLParser {
    AnchorParser(IOContext context, LoaderOptions options, String text) {
      super(
          context,
          JsonParser.Feature.collectDefaults(),
          YAMLParser.Feature.collectDefaults(),
          options,
          null,
          new StringReader(text));
    }

    @Nullable String anchor() {
      return _lastEvent instanceof NodeEvent event ? event.getAnchor() : null;
    }
  }

  private static final class Factory extends YAMLFactory {
    private static final long serialVersionUID = 1L;

    AnchorParser open(String text) {
      LoaderOptions options = new LoaderOptions();
      options.setCodePointLimit(InputFile.MOST_TEXT_BYTES + 1);
      return new AnchorParser(_createContext(ContentReference.unknown(), false), options, text);
    }
  }
}
