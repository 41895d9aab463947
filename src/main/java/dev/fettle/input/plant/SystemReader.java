package dev.fettle.input.plant;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.input.component.Names;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the fault tree or the groups of output, the standby groups and the trips. */
public final class SystemReader {
  private static final int MOST_DEPTH = 500;

  /** Stands for an input that has a mistake. */
  private static final int UNKNOWN = -1;

  private final List<String> components;
  private final Map<String, List<Integer>> copies = new HashMap<>();
  private final int firstGate;
  private final Map<String, Field> named = new LinkedHashMap<>();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final List<String> open = new ArrayList<>();
  private final List<Structure.Gate> gates = new ArrayList<>();
  private final List<Structure.Standby> standbys = new ArrayList<>();
  private int depth;
  private boolean tooDeep;
  private boolean allGatesNamed;

  private boolean hasOutput;

  private SystemReader(Map<String, Integer> counts) {
    components = List.copyOf(counts.keySet());
    int next = 0;
    for (Map.Entry<String, Integer> count : counts.entrySet()) {
      // An unknown count must not make a gate seem to have too few inputs.
      copies.put(
          count.getKey(),
          count.getValue() == 0
              ? List.of(UNKNOWN)
              : IntStream.range(next, next + count.getValue()).boxed().toList());
      next += count.getValue();
    }
    firstGate = next;
  }

  /**
   * Reads the system of components with these names.
   *
   * @param system an empty mapping if the study has none
   * @param counts the number of copies of each component, or 0 if a mistake leaves that open
   */
  public static Structure read(Field system, Map<String, Integer> counts) {
    return new SystemReader(counts).structure(SystemKeys.SYSTEM.read(system));
  }

  private Structure structure(Values system) {
    ReadLog log = system.log();
    allGatesNamed = Names.under(system, SystemKeys.GATES).complete();
    for (Field gate : log.attempt(() -> system.all(SystemKeys.GATES)).orElse(List.of())) {
      if (copies.containsKey(gate.key())) {
        gate.report(
            Spelling.quote(gate.key()) + " is already a component's name. Give the gate another.");
      }
      named.put(gate.key(), gate);
    }
    int top = top(system);
    List<Field> unused =
        named.values().stream().filter(gate -> !nodes.containsKey(gate.key())).toList();
    for (Field gate : unused) {
      namedGate(gate.key(), gate);
      gate.warn(
          "unused",
          "the gate "
              + Spelling.quote(gate.key())
              + " does not lead to "
              + (hasOutput ? "output" : "down_when")
              + ", so it cannot take the system down. Use it there, or"
              + " remove it.");
    }
    List<List<Integer>> trips = new ArrayList<>(Collections.nCopies(firstGate, List.of()));
    for (Field trip : system.all(SystemKeys.TRIPS)) {
      List<Integer> victims = inputs(trip, this::component);
      List<Integer> sources = copies.get(trip.key());
      if (sources != null) {
        sources.stream().filter(copy -> copy != UNKNOWN).forEach(copy -> trips.set(copy, victims));
      } else {
        log.report(trip.unknown("component", components));
      }
    }
    DependencyReader groups =
        new DependencyReader(system, list -> someInputs(list, this::component));
    return new Structure(
        List.copyOf(gates),
        top,
        List.copyOf(standbys),
        List.copyOf(trips),
        groups.commonCauses(),
        groups.sharedLoads(),
        system.get(SystemKeys.WHILE_DOWN).equals("stop"));
  }

  private int top(Values system) {
    Optional<Field> downWhen = system.field().find(SystemKeys.DOWN_WHEN.name());
    Optional<Field> output = system.field().find(SystemKeys.OUTPUT.name());
    hasOutput = output.isPresent() || system.isInDoubt(SystemKeys.OUTPUT);
    if (output.isPresent() && downWhen.isPresent()) {
      output
          .get()
          .report(
              "\"output\" stands in place of \"down_when\". Keep one. A gate such as {standby: ...}"
                  + " may be a part of a series.");
    }
    return output
        .or(() -> downWhen)
        .map(this::node)
        .orElseGet(() -> vote(1, IntStream.range(0, firstGate).boxed().toList()));
  }

  /** The copies of the component that a value names. */
  private List<Integer> component(Field name) {
    return name.log()
        .attempt(() -> copies.get(components.get(name.indexIn(components, "component"))))
        .orElse(List.of(UNKNOWN));
  }

  /** In a list, the name of a component stands for each of its copies. */
  private List<Integer> nodes(Field item) {
    List<Integer> own = item.isMapping() || item.isList() ? null : copies.get(item.text());
    return own != null ? own : List.of(node(item));
  }

  private int node(Field field) {
    try {
      if (++depth > MOST_DEPTH && !tooDeep) {
        tooDeep = true;
        throw field.error(
            "the fault tree is more than "
                + MOST_DEPTH
                + " gates deep. Join gates of one kind into one.");
      }
      return tooDeep
          ? UNKNOWN
          : field.isMapping() ? gate(SystemKeys.GATE.only(field)) : reference(field);
    } catch (InputException refused) {
      field.log().report(refused);
      return UNKNOWN;
    } finally {
      depth--;
    }
  }

  private int reference(Field field) {
    if (field.isList()) {
      throw field.error(
          "a list alone does not say when the system is down. Write {any: [...]} or {all: [...]}.");
    }
    List<Integer> own = copies.get(field.text());
    if (own != null) {
      return vote(1, own);
    }
    Integer known = nodes.get(field.text());
    if (known != null) {
      return known;
    }
    if (!named.containsKey(field.text())) {
      throw !allGatesNamed
          ? ReadLog.alreadyReported()
          : field.error(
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
    if (gate.key().equals(SystemKeys.STANDBY.name())) {
      return standby(SystemKeys.GROUP.read(gate));
    }
    if (gate.key().equals(SystemKeys.AT_LEAST.name())) {
      Values vote = SystemKeys.VOTE.read(gate);
      List<Integer> inputs = someInputs(vote.field(SystemKeys.OF), this::nodes);
      return vote(howMany(vote, SystemKeys.COUNT, inputs), inputs);
    }
    boolean series = gate.key().equals(SystemKeys.SERIES.name());
    if (series || gate.key().equals(SystemKeys.PARALLEL.name())) {
      if (!hasOutput) {
        throw gate.error(
            gate.label()
                + " is a group of output. Write \"output\" in place of \"down_when\", or use the"
                + " gate "
                + (series ? "\"any\"." : "\"all\"."));
      }
      return series
          ? gate(Structure.Kind.SERIES, 1, someInputs(gate, this::nodes))
          : parallel(gate);
    }
    List<Integer> inputs = someInputs(gate, this::nodes);
    return gate.key().equals(SystemKeys.IN_ORDER.name())
        ? gate(Structure.Kind.IN_ORDER, inputs.size(), inputs)
        : vote(gate.key().equals(SystemKeys.ANY.name()) ? 1 : inputs.size(), inputs);
  }

  private int parallel(Field group) {
    ParallelGroup parts = new ParallelGroup(group, this::nodes);
    gates.add(
        new Structure.Gate(
            Structure.Kind.PARALLEL, parts.inputs().size(), parts.inputs(), parts.shares()));
    return firstGate + gates.size() - 1;
  }

  private static int howMany(Values gate, Key<Integer> key, List<Integer> inputs) {
    return gate.has(key) && !inputs.contains(UNKNOWN)
        ? Forms.whole(1, inputs.size()).read(gate.field(key))
        : gate.get(key);
  }

  private int vote(int count, List<Integer> inputs) {
    return gate(Structure.Kind.VOTE, count, inputs);
  }

  private int gate(Structure.Kind kind, int count, List<Integer> inputs) {
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    gates.add(new Structure.Gate(kind, count, inputs, List.of()));
    return firstGate + gates.size() - 1;
  }

  private int standby(Values gate) {
    List<Integer> members = someInputs(gate.field(SystemKeys.GROUP_OF), this::component);
    int need = howMany(gate, SystemKeys.NEED, members);
    Structure.Standby group =
        new Structure.Standby(
            members, need, gate.get(SystemKeys.DORMANCY), gate.get(SystemKeys.SWITCH_FAILURE));
    if (!standbys.contains(group) && !members.contains(UNKNOWN)) {
      for (Field member : gate.get(SystemKeys.GROUP_OF)) {
        if (standbys.stream().anyMatch(other -> other.members().containsAll(component(member)))) {
          member.report(
              Spelling.quote(member.text())
                  + " is already in another standby group, and can be in one only. For a shared"
                  + " spare, make one group with a larger \"need\".");
        }
      }
      standbys.add(group);
    }
    return vote(members.size() - need + 1, members);
  }

  private static List<Integer> inputs(Field list, Function<Field, List<Integer>> resolve) {
    List<Integer> inputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Field item : list.items()) {
      List<Integer> own = resolve.apply(item);
      inputs.addAll(own);
      if (!own.contains(UNKNOWN) && !item.isMapping() && !names.add(item.text())) {
        item.report(Spelling.quote(item.text()) + " is listed twice. Keep one.");
      }
    }
    return List.copyOf(inputs);
  }

  private static List<Integer> someInputs(Field list, Function<Field, List<Integer>> resolve) {
    if (list.items().isEmpty()) {
      throw list.error(list.label() + " is empty. List its components or gates.");
    }
    return inputs(list, resolve);
  }
}
