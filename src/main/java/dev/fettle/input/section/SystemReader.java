package dev.fettle.input.section;

import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the fault tree, the standby groups and the trips. */
final class SystemReader {
  private static final int MOST_DEPTH = 500;

  private final List<String> components;
  private final Map<String, Field> named = new LinkedHashMap<>();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final List<String> open = new ArrayList<>();
  private final List<Structure.Gate> gates = new ArrayList<>();
  private final List<Structure.Standby> standbys = new ArrayList<>();
  private int depth;

  private SystemReader(List<String> components) {
    this.components = components;
    components.forEach(name -> nodes.put(name, nodes.size()));
  }

  /** {@code system} is an empty mapping if the study has none. */
  static Structure read(Field system, List<String> components) {
    return new SystemReader(components)
        .structure(system.allow("down_when", "gates", "trips", "while_down"));
  }

  private Structure structure(Field system) {
    for (Field gate : system.entries("gates")) {
      if (nodes.containsKey(gate.key())) {
        throw gate.error(
            Spelling.quote(gate.key()) + " is already a component's name. Give the gate another.");
      }
      named.put(gate.key(), gate);
    }
    int top =
        system
            .find("down_when")
            .map(this::node)
            .orElseGet(
                () -> gate(1, IntStream.range(0, components.size()).boxed().toList(), false));
    List<Field> unused =
        named.values().stream().filter(gate -> !nodes.containsKey(gate.key())).toList();
    for (Field gate : unused) {
      namedGate(gate.key(), gate);
      gate.warn(
          "unused",
          "the gate "
              + Spelling.quote(gate.key())
              + " does not lead to down_when, so it cannot take the system down. Use it there, or"
              + " remove it.");
    }
    List<List<Integer>> trips = new ArrayList<>(Collections.nCopies(components.size(), List.of()));
    for (Field trip : system.entries("trips")) {
      if (!components.contains(trip.key())) {
        throw trip.unknown("component", components);
      }
      trips.set(components.indexOf(trip.key()), inputs(trip, this::component));
    }
    return new Structure(
        List.copyOf(gates),
        top,
        List.copyOf(standbys),
        List.copyOf(trips),
        system.word("while_down", "run", "stop").equals("stop"));
  }

  private int component(Field name) {
    return name.indexIn(components, "component");
  }

  private int node(Field field) {
    if (++depth > MOST_DEPTH) {
      throw field.error(
          "the fault tree is more than "
              + MOST_DEPTH
              + " gates deep. Join gates of one kind into one.");
    }
    int node =
        field.isMapping()
            ? gate(field.only("any", "all", "at_least", "in_order", "standby"))
            : reference(field);
    depth--;
    return node;
  }

  private int reference(Field field) {
    if (field.isList()) {
      throw field.error(
          "a list alone does not say when the system is down. Write {any: [...]} or {all: [...]}.");
    }
    Integer known = nodes.get(field.text());
    if (known != null) {
      return known;
    }
    if (!named.containsKey(field.text())) {
      throw field.error(
          Spelling.unknown(
              "component or gate",
              field.text(),
              Stream.concat(components.stream(), named.keySet().stream()).toList()));
    }
    return namedGate(field.text(), field);
  }

  private int namedGate(String name, Field asker) {
    if (open.contains(name)) {
      throw asker.error(
          "these gates form a cycle: "
              + String.join(" -> ", open.subList(open.indexOf(name), open.size()))
              + " -> "
              + name
              + ". Remove one of the links.");
    }
    if (!nodes.containsKey(name)) {
      open.add(name);
      nodes.put(name, node(Objects.requireNonNull(named.get(name))));
      open.remove(name);
    }
    return Objects.requireNonNull(nodes.get(name));
  }

  private int gate(Field gate) {
    if (gate.key().equals("standby")) {
      return standby(gate.allow("of", "need", "dormancy", "switch_failure"));
    }
    if (gate.key().equals("at_least")) {
      List<Integer> inputs = inputs(gate.allow("count", "of").get("of"), this::node);
      return gate(gate.get("count").whole(1, inputs.size()), inputs, false);
    }
    List<Integer> inputs = inputs(gate, this::node);
    return gate(
        gate.key().equals("any") ? 1 : inputs.size(), inputs, gate.key().equals("in_order"));
  }

  private int gate(int count, List<Integer> inputs, boolean inOrder) {
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    gates.add(new Structure.Gate(count, inputs, inOrder));
    return components.size() + gates.size() - 1;
  }

  private int standby(Field gate) {
    List<Integer> members = inputs(gate.get("of"), this::component);
    int need = gate.find("need").map(count -> count.whole(1, members.size())).orElse(1);
    Structure.Standby group =
        new Structure.Standby(
            members,
            need,
            gate.number("dormancy", Bound.SHARE, 0),
            gate.number("switch_failure", Bound.SHARE, 0));
    if (!standbys.contains(group)) {
      for (Field member : gate.get("of").items()) {
        if (standbys.stream().anyMatch(other -> other.members().contains(component(member)))) {
          throw member.error(
              Spelling.quote(member.text())
                  + " is already in another standby group, and can be in one only. For a shared"
                  + " spare, make one group with a larger \"need\".");
        }
      }
      standbys.add(group);
    }
    return gate(members.size() - need + 1, members, false);
  }

  private static List<Integer> inputs(Field list, ToIntFunction<Field> resolve) {
    List<Integer> inputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Field item : list.items()) {
      inputs.add(resolve.applyAsInt(item));
      if (!item.isMapping() && !names.add(item.text())) {
        throw item.error(Spelling.quote(item.text()) + " is listed twice. Keep one.");
      }
    }
    if (inputs.isEmpty() && !list.path().startsWith("system.trips")) {
      throw list.error(list.label() + " is empty. List its components or gates.");
    }
    return List.copyOf(inputs);
  }
}
