package dev.fettle.input.component;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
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
public final class ComponentInheritance {
  private static final String LIKE = ComponentReader.LIKE.name();

  private final Field components;
  private final Set<String> broken = new HashSet<>();
  private final Map<String, Node> resolved = new HashMap<>();

  /** For each key of a copy that is laid over a key of its original, the place of that key. */
  private final Map<Location, Location> originals = new HashMap<>();

  public ComponentInheritance(Field components) {
    this.components = components;
  }

  /** The component with all that it inherits, and with no {@code like} left. */
  public Field resolve(Field component) {
    try {
      return new Field(
          whole(component), component.key(), component.path(), component.keyAt(), component.log());
    } catch (InputException refused) {
      broken.add(component.key());
      throw refused;
    }
  }

  /** A copy lacks the keys that its original lacks. Only the original's mistake is kept. */
  public void withdrawRepeatedMistakes() {
    if (components.log().failures() == 0) {
      return;
    }
    Set<List<Object>> known = new HashSet<>();
    components.log().mistakes().forEach(problem -> known.add(List.of(problem.at(), gist(problem))));
    components
        .log()
        .withdraw(
            problem -> {
              Location original = originals.get(problem.at());
              return original != null
                  && !original.equals(problem.at())
                  && known.contains(List.of(original, gist(problem)));
            });
  }

  /** A message without the name that it starts with. */
  private static String gist(Problem problem) {
    return problem.message().replaceFirst("^\"[^\"]*\"", "");
  }

  private Node whole(Field component) {
    Map<String, Field> chain = new LinkedHashMap<>();
    Field current = component;
    while (current.has(LIKE) && !resolved.containsKey(current.key())) {
      if (broken.contains(current.key())) {
        throw ReadLog.alreadyReported();
      }
      Field like = current.orEmpty(LIKE);
      if (chain.put(current.key(), current) != null) {
        broken.addAll(chain.keySet());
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
      current = components.orEmpty(like.text());
    }
    Node node = resolved.getOrDefault(current.key(), current.node());
    List<Field> copies = new ArrayList<>(chain.values());
    Collections.reverse(copies);
    for (Field copy : copies) {
      if (copy.node() instanceof Node.Mapping own) {
        node = merge(node, own.without(LIKE));
        originals.put(copy.keyAt(), components.orEmpty(copy.orEmpty(LIKE).text()).keyAt());
      }
      resolved.put(copy.key(), node);
    }
    return node;
  }

  private Node merge(@Nullable Node base, Node over) {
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
    own.entries()
        .forEach(
            (key, entry) -> {
              Node.Entry inherited = under.entries().get(key);
              if (inherited != null && entry.value() instanceof Node.Mapping) {
                originals.put(entry.at(), inherited.at());
              }
            });
    return new Node.Mapping(entries, own.at());
  }

  /** Another model or another random law replaces the old one, whose keys would not fit it. */
  private static boolean isOtherKind(Node.Mapping under, Node.Mapping own) {
    if (under.get(ModelReader.MODE.selector().name()) instanceof Node.Scalar old
        && own.get(ModelReader.MODE.selector().name()) instanceof Node.Scalar changed) {
      return !old.text().equals(changed.text());
    }
    Set<String> keys = new HashSet<>(under.entries().keySet());
    keys.addAll(own.entries().keySet());
    return keys.size() == 2
        && own.entries().size() == 1
        && LawReader.TIMES.section().names().containsAll(keys);
  }
}
