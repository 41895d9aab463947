package dev.fettle.input.tree;

import dev.fettle.base.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A piece of a study as written, with its place in the file. Immutable. */
public sealed interface Node {
  Location at();

  /** Something that is done in its own way for each kind of node. */
  interface Visitor<T> {
    T scalar(Scalar scalar);

    T sequence(Sequence sequence);

    T mapping(Mapping mapping);
  }

  <T> T accept(Visitor<T> visitor);

  /**
   * A single value. It stays text until a reader says what it should be, so {@code no} may be a
   * name and {@code 1e-5} is a number.
   *
   * @param empty whether it was left out, or is YAML's null
   */
  record Scalar(String text, boolean empty, Location at) implements Node {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.scalar(this);
    }
  }

  /** A list. */
  record Sequence(List<Node> items, Location at) implements Node {
    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.sequence(this);
    }
  }

  /** A value of a mapping, with the place of its key. */
  record Entry(Node value, Location at) {}

  /** Keys and values, in the file's order. */
  record Mapping(Map<String, Entry> entries, Location at) implements Node {
    public static Mapping empty(Location at) {
      return new Mapping(Map.of(), at);
    }

    @Override
    public <T> T accept(Visitor<T> visitor) {
      return visitor.mapping(this);
    }

    public @Nullable Node get(String key) {
      Entry entry = entries.get(key);
      return entry == null ? null : entry.value();
    }

    /** The mapping under a key; an empty one if there is none. */
    public Mapping mapping(String key) {
      return get(key) instanceof Mapping mapping ? mapping : empty(at);
    }

    public Mapping with(String key, Node value) {
      Map<String, Entry> copy = new LinkedHashMap<>(entries);
      Entry old = entries.get(key);
      copy.put(key, new Entry(value, old == null ? value.at() : old.at()));
      return new Mapping(copy, at);
    }

    public Mapping without(String key) {
      Map<String, Entry> copy = new LinkedHashMap<>(entries);
      copy.remove(key);
      return new Mapping(copy, at);
    }
  }
}
