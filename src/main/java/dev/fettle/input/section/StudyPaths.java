package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.component.ComponentReader;
import dev.fettle.input.component.PolicyReader;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.KeyIndex;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.vary.VariedPaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Puts values at paths of a study's tree, as {@code --set}, {@code set}, {@code vary} and {@code
 * uncertain} do.
 */
public final class StudyPaths {
  /** The keys at the top of a study. */
  public static final List<String> TOP = List.copyOf(StudyReader.STUDY.names());

  private static final Pattern PERIOD =
      Pattern.compile(".+\\.(every\\.period|inspect_every|tasks\\..+\\.every)|shutdowns\\.every");

  /** Holds the index, so that it is built only when it is first needed. */
  private static final class Index {
    static final KeyIndex KEYS = new KeyIndex(StudyReader.STUDY);
  }

  private StudyPaths() {}

  /** The keys that need special treatment at the end of a path. */
  public static KeyIndex keys() {
    return Index.KEYS;
  }

  public static boolean isKeyOfComponent(String name) {
    return ComponentReader.COMPONENT.names().contains(name);
  }

  /** Matches the path of a trigger's time or action. */
  public static Pattern partOfTrigger() {
    Set<String> triggers = new LinkedHashSet<>();
    Set<String> parts = new LinkedHashSet<>();
    for (PolicyReader.TriggerKeys trigger : PolicyReader.TRIGGERS) {
      triggers.add(trigger.key().name());
      parts.addAll(trigger.section().names());
    }
    return Pattern.compile(
        "(.+\\.(?:" + String.join("|", triggers) + "))\\.(" + String.join("|", parts) + ")");
  }

  /** Whether the value at a path is the period of something that follows the calendar. */
  static boolean isPeriod(String path) {
    return PERIOD.matcher(path).matches();
  }

  /** Whether a key, which may be a path that ends in the index of an item, names files. */
  public static boolean namesFiles(String key) {
    return keys().namesFiles(lastKey(key.replaceFirst("\\.\\d+$", "")));
  }

  static boolean takesWholeNumbers(String path) {
    return keys().takesWholeNumbers(lastKey(path));
  }

  /** Whether a text starts with a component's name or a key of the study, as a path does. */
  static boolean isPath(Node.Mapping study, String text) {
    return isOfPolicy(study, text) || TOP.contains(firstKey(text));
  }

  /** The last key of a path. */
  public static String lastKey(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  static String firstKey(String path) {
    int dot = path.indexOf('.');
    return dot < 0 ? path : path.substring(0, dot);
  }

  /** What may give the value at a path a value of its own. */
  public static Key.Scope scope(String path) {
    return StudyReader.STUDY.key(firstKey(path)).map(Key::scope).orElse(Key.Scope.SCENARIO);
  }

  /** Whether the path starts with a component's name, and so addresses a policy. */
  public static boolean isOfPolicy(Node.Mapping study, String path) {
    return study.mapping("components").entries().keySet().stream()
        .anyMatch(name -> !StudyReader.isReserved(name) && isWithin(path, name));
  }

  /** Whether {@code path} is {@code outer} or lies under it. */
  public static boolean isWithin(String path, String outer) {
    return path.startsWith(outer)
        && (path.length() == outer.length() || path.charAt(outer.length()) == '.');
  }

  /** The study with a value that belongs to one policy or one scenario. */
  public static Node.Mapping vary(
      Node.Mapping study, String policy, String path, Node value, Location at) {
    if (scope(path) == Key.Scope.STUDY) {
      throw new InputException(
          at,
          Spelling.quote(firstKey(path))
              + " belongs to the study as a whole and cannot differ between policies or"
              + " scenarios.");
    }
    return set(study, List.of(policy), path, value, at);
  }

  /** The study with a value set; a component's path changes each of these policies. */
  public static Node.Mapping set(
      Node.Mapping study, Collection<String> policies, String path, Node value, Location at) {
    List<String> parts = List.of(path.split("\\.", -1));
    if (parts.contains("") || parts.size() > NodeParser.MOST_NESTING) {
      throw new InputException(
          at,
          Spelling.quote(path)
              + " is not a path. Join keys with single dots, as in seals.inspect_every.");
    }
    if (isOfPolicy(study, path)) {
      Node.Mapping all = study.mapping("policies");
      for (String policy : policies) {
        all = all.with(policy, put(all.get(policy), policy, parts, value, at));
      }
      return study.with("policies", all);
    }
    String first = parts.get(0);
    if (!TOP.contains(first)) {
      List<String> known = new ArrayList<>(study.mapping("components").entries().keySet());
      known.addAll(TOP);
      VariedPaths.names(study).stream().filter(name -> !name.equals(first)).forEach(known::add);
      throw new InputException(
          at,
          "the path "
              + Spelling.quote(path)
              + " starts with neither a component nor a key of the study. "
              + Spelling.hint(first, known));
    }
    Set<String> names = study.mapping(first).entries().keySet();
    // A path may add a whole component, condition, pool or policy, but not a part of a new one.
    if (StudyReader.STUDY.key(first).orElseThrow().form() instanceof Form.Named named
        && !named.dotted()
        && parts.size() > 2
        && names.stream().noneMatch(name -> isWithin(path, first + "." + name))) {
      throw new InputException(at, Spelling.unknown(named.what(), parts.get(1), names));
    }
    return putKey(study, "", parts, value, at);
  }

  /** The value at a path; null if the file leaves it out. */
  public static @Nullable Node find(Node.Mapping study, String policy, String path) {
    Node node = isOfPolicy(study, path) ? study.mapping("policies").get(policy) : study;
    List<String> parts = List.of(path.split("\\.", -1));
    while (node instanceof Node.Mapping mapping && !parts.isEmpty()) {
      int used = keyLength(mapping, "", parts);
      node = mapping.get(String.join(".", parts.subList(0, used)));
      parts = parts.subList(used, parts.size());
    }
    return parts.isEmpty() ? node : null;
  }

  private static Node put(
      @Nullable Node node, String name, List<String> parts, Node value, Location at) {
    if (parts.isEmpty()) {
      return value;
    }
    if (node instanceof Node.Sequence list
        && parts.get(0).matches("\\d{1,6}")
        && Integer.parseInt(parts.get(0)) < list.items().size()) {
      List<Node> items = new ArrayList<>(list.items());
      int index = Integer.parseInt(parts.get(0));
      items.set(index, put(items.get(index), name, parts.subList(1, parts.size()), value, at));
      return new Node.Sequence(items, list.at());
    }
    boolean absent =
        node == null
            || (node instanceof Node.Scalar scalar
                && (scalar.empty() || scalar.text().equals("never")));
    if (!absent && !(node instanceof Node.Mapping)) {
      throw new InputException(
          at,
          Spelling.quote(name)
              + " is a single value or a list, and has no key "
              + Spelling.quote(parts.get(0))
              + ". Set "
              + Spelling.quote(name)
              + " as a whole.");
    }
    return putKey(
        node instanceof Node.Mapping existing ? existing : Node.Mapping.empty(at),
        name,
        parts,
        value,
        at);
  }

  private static Node.Mapping putKey(
      Node.Mapping mapping, String name, List<String> parts, Node value, Location at) {
    int used = keyLength(mapping, name, parts);
    String key = String.join(".", parts.subList(0, used));
    return mapping.with(
        key, put(mapping.get(key), key, parts.subList(used, parts.size()), value, at));
  }

  /** How many parts of the path make the next key: more than one if a name has dots in it. */
  private static int keyLength(Node.Mapping mapping, String name, List<String> parts) {
    for (int used = parts.size(); used > 0; used--) {
      if (mapping.entries().containsKey(String.join(".", parts.subList(0, used)))) {
        return used;
      }
    }
    return parts.size() > 1 && keys().takesDottedNames(name) ? parts.size() : 1;
  }
}
