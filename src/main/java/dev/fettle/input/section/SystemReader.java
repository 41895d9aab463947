package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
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
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares and reads the fault tree, the standby groups and the trips. */
final class SystemReader {
  private static final int MOST_DEPTH = 500;

  private static final Section GATE =
      new Section(
              "Gate",
              "A gate of the fault tree takes exactly one of these keys. Its inputs are components,"
                  + " named gates or further gates.")
          .takingOne();
  private static final Form<Object> INPUT =
      Either.of(Forms.name("the name of a component or gate"), GATE);
  private static final Form<List<Field>> INPUTS = Forms.list(INPUT);
  private static final Form<List<Field>> MEMBERS =
      Forms.list(Forms.name("the name of a component"));
  private static final Form<Integer> HOW_MANY = Forms.whole(1, 1_000_000);

  private static final Section VOTE =
      new Section("Gate `at_least`", "The gate is down when a number of its inputs are down.");
  private static final Key<Integer> COUNT =
      VOTE.add(
          Key.of(
              "count", HOW_MANY, "How many inputs have to be down. It is at most their number."));
  private static final Key<List<Field>> OF = VOTE.add(Key.of("of", INPUTS, "The inputs."));

  private static final Section GROUP =
      new Section(
          "Gate `standby`",
          "Some members of a group run, and the others stand by. The gate is down when too few can"
              + " run.");
  private static final Key<List<Field>> GROUP_OF =
      GROUP.add(Key.of("of", MEMBERS, "The members. A component can be in one group only."));
  private static final Key<Integer> NEED =
      GROUP.add(
          Key.of("need", HOW_MANY, "How many members have to run. It is at most their number.")
              .orElse("1"));
  private static final Key<Double> DORMANCY =
      GROUP.add(
          Key.of(
                  "dormancy",
                  Forms.SHARE,
                  "How fast a member ages while it stands by, as a share of the running speed.")
              .orElse("0"));
  private static final Key<Double> SWITCH_FAILURE =
      GROUP.add(
          Key.of(
                  "switch_failure",
                  Forms.SHARE,
                  "The chance that a member fails when it is started.")
              .orElse("0"));

  private static final Key<List<Field>> ANY =
      GATE.add(
          Key.of("any", INPUTS, "The gate is down when any input is down.")
              .optional("another gate"));

  static {
    GATE.add(
        Key.of("all", INPUTS, "The gate is down when all inputs are down.")
            .optional("another gate"));
  }

  private static final Key<Values> AT_LEAST =
      GATE.add(
          Key.of("at_least", VOTE, "The gate is down when a number of inputs are down.")
              .optional("another gate"));
  private static final Key<List<Field>> IN_ORDER =
      GATE.add(
          Key.of(
                  "in_order",
                  INPUTS,
                  "The gate is down when all inputs have gone down in this order.")
              .optional("another gate"));
  private static final Key<Values> STANDBY =
      GATE.add(Key.of("standby", GROUP, "The gate is a standby group.").optional("another gate"));

  static final Section SYSTEM =
      new Section("System", "The system is a fault tree over the components.");
  private static final Key<Object> DOWN_WHEN =
      SYSTEM.add(
          Key.of("down_when", INPUT, "The top of the fault tree.")
              .optional("any component is down"));
  private static final Key<List<Field>> GATES =
      SYSTEM.add(
          Key.of("gates", Forms.named("gate", INPUT), "Gates that other gates refer to by name.")
              .optional("none"));
  private static final Key<List<Field>> TRIPS =
      SYSTEM.add(
          Key.of(
                  "trips",
                  Forms.named("component", MEMBERS),
                  "The components that fail together with each component.")
              .optional("none"));
  private static final Key<String> WHILE_DOWN =
      SYSTEM.add(
          Key.of(
                  "while_down",
                  Forms.words("run", "stop"),
                  "Whether the other components keep running and ageing while the system is down.")
              .orElse("run"));

  /** Stands for an input that has a mistake. */
  private static final int UNKNOWN = -1;

  private final List<String> components;
  private final Map<String, Field> named = new LinkedHashMap<>();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final List<String> open = new ArrayList<>();
  private final List<Structure.Gate> gates = new ArrayList<>();
  private final List<Structure.Standby> standbys = new ArrayList<>();
  private int depth;
  private boolean tooDeep;
  private boolean allGatesNamed;

  private SystemReader(List<String> components) {
    this.components = components;
    components.forEach(name -> nodes.put(name, nodes.size()));
  }

  /** {@code system} is an empty mapping if the study has none. */
  static Structure read(Field system, List<String> components) {
    return new SystemReader(components).structure(SYSTEM.read(system));
  }

  private Structure structure(Values system) {
    ReadLog log = system.log();
    allGatesNamed = Names.under(system, GATES).complete();
    for (Field gate : log.attempt(() -> system.all(GATES)).orElse(List.of())) {
      if (nodes.containsKey(gate.key())) {
        gate.report(
            Spelling.quote(gate.key()) + " is already a component's name. Give the gate another.");
      }
      named.put(gate.key(), gate);
    }
    int top =
        system
            .field()
            .find(DOWN_WHEN.name())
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
    for (Field trip : system.all(TRIPS)) {
      List<Integer> victims = inputs(trip, this::component);
      if (components.contains(trip.key())) {
        trips.set(components.indexOf(trip.key()), victims);
      } else {
        log.report(trip.unknown("component", components));
      }
    }
    return new Structure(
        List.copyOf(gates),
        top,
        List.copyOf(standbys),
        List.copyOf(trips),
        system.get(WHILE_DOWN).equals("stop"));
  }

  private int component(Field name) {
    return name.log().attempt(() -> name.indexIn(components, "component")).orElse(UNKNOWN);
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
      return tooDeep ? UNKNOWN : field.isMapping() ? gate(GATE.only(field)) : reference(field);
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
    if (gate.key().equals(STANDBY.name())) {
      return standby(GROUP.read(gate));
    }
    if (gate.key().equals(AT_LEAST.name())) {
      Values vote = VOTE.read(gate);
      List<Integer> inputs = someInputs(vote.field(OF), this::node);
      return gate(howMany(vote, COUNT, inputs), inputs, false);
    }
    List<Integer> inputs = someInputs(gate, this::node);
    return gate(
        gate.key().equals(ANY.name()) ? 1 : inputs.size(),
        inputs,
        gate.key().equals(IN_ORDER.name()));
  }

  private static int howMany(Values gate, Key<Integer> key, List<Integer> inputs) {
    return gate.has(key) ? Forms.whole(1, inputs.size()).read(gate.field(key)) : gate.get(key);
  }

  private int gate(int count, List<Integer> inputs, boolean inOrder) {
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    gates.add(new Structure.Gate(count, inputs, inOrder));
    return components.size() + gates.size() - 1;
  }

  private int standby(Values gate) {
    List<Integer> members = someInputs(gate.field(GROUP_OF), this::component);
    int need = howMany(gate, NEED, members);
    Structure.Standby group =
        new Structure.Standby(members, need, gate.get(DORMANCY), gate.get(SWITCH_FAILURE));
    if (!standbys.contains(group) && !members.contains(UNKNOWN)) {
      for (Field member : gate.get(GROUP_OF)) {
        if (standbys.stream().anyMatch(other -> other.members().contains(component(member)))) {
          member.report(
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
      int input = resolve.applyAsInt(item);
      inputs.add(input);
      if (input != UNKNOWN && !item.isMapping() && !names.add(item.text())) {
        item.report(Spelling.quote(item.text()) + " is listed twice. Keep one.");
      }
    }
    return List.copyOf(inputs);
  }

  private static List<Integer> someInputs(Field list, ToIntFunction<Field> resolve) {
    if (list.items().isEmpty()) {
      throw list.error(list.label() + " is empty. List its components or gates.");
    }
    return inputs(list, resolve);
  }
}
