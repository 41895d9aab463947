package dev.fettle.input.section;

import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves {@code like}: a component becomes a copy of another, with its own keys laid over it. */
final class ComponentInheritance {
  private final Field components;
  private final Map<String, Node> resolved = new HashMap<>();

  private ComponentInheritance(Field components) {
    this.components = components;
  }

  /** The components, in their order, with no {@code like} left. */
  static List<Field> resolve(Field components) {
    ComponentInheritance likes = new ComponentInheritance(components);
    return components.entries().stream()
        .map(c -> new Field(likes.whole(c), c.key(), c.path(), c.keyAt(), c.notes()))
        .toList();
  }

  private Node whole(Field component) {
    Map<String, Field> chain = new LinkedHashMap<>();
    Field current = component;
    while (current.has("like") && !resolved.containsKey(current.key())) {
      Field like = current.get("like");
      if (chain.put(current.key(), current) != null) {
        throw like.error(
            "these components are like each other in a circle: "
                + String.join(", ", chain.keySet())
                + ". Describe one of them in full.");
      }
      if (!components.has(like.text())) {
        throw like.error(
            Spelling.unknown(
                "component", like.text(), components.entries().stream().map(Field::key).toList()));
      }
      current = components.get(like.text());
    }
    Node node = resolved.getOrDefault(current.key(), current.node());
    List<Field> copies = new ArrayList<>(chain.values());
    Collections.reverse(copies);
    for (Field copy : copies) {
      node = merge(node, ((Node.Mapping) copy.node()).without("like"));
      resolved.put(copy.key(), node);
    }
    return node;
  }

  private static Node merge(@Nullable Node base, Node over) {
    if (!(base instanceof Node.Mapping under)
        || !(over instanceof Node.Mapping own)
        || isOtherKind(under, own)) {
      return over;
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>(under.entries());
    own.entries()
        .forEach(
            (key, entry) ->
                entries.put(key, new Node.Entry(merge(under.get(key), entry.value()), entry.at())));
    return new Node.Mapping(entries, own.at());
  }

  /** Another model or another random law replaces the old one, whose keys would not fit it. */
  private static boolean isOtherKind(Node.Mapping under, Node.Mapping own) {
    if (under.get("model") instanceof Node.Scalar old
        && own.get("model") instanceof Node.Scalar changed) {
      return !old.text().equals(changed.text());
    }
    Set<String> keys = new HashSet<>(under.entries().keySet());
    keys.addAll(own.entries().keySet());
    return keys.size() == 2 && own.entries().size() == 1 && LawReader.RANDOM.containsAll(keys);
  }
}
