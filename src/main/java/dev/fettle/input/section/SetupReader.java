package dev.fettle.input.section;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.input.component.ComponentInheritance;
import dev.fettle.input.component.ComponentOutline;
import dev.fettle.input.component.ComponentReader;
import dev.fettle.input.component.Names;
import dev.fettle.input.component.PolicyReader;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.plant.DependencyReader;
import dev.fettle.input.plant.SpareReader;
import dev.fettle.input.plant.SystemReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.LongRun;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the setup of one policy from a study's tree, in which every path is already applied. It
 * reads on after a mistake, and throws all the mistakes together.
 */
final class SetupReader {
  private static final int MOST_COMPONENTS = ComponentReader.MOST_COPIES;

  private final Values top;
  private final ReadLog log;
  private final String policyName;
  private final StudyResources resources;
  private final Grid grid;
  private final ConditionReader conditions;
  private final ComponentReader.Surroundings surroundings;
  private final List<Component> components = new ArrayList<>();
  private final List<Policy> policies = new ArrayList<>();

  /** The number of copies of the components that have been read. */
  private int copies;

  private SetupReader(Values top, String policyName, StudyResources resources, long scenario) {
    this.top = top;
    this.policyName = policyName;
    this.resources = resources;
    log = top.log();
    grid = log.attempt(() -> StudyReader.grid(top)).orElse(StudyReader.UNKNOWN_GRID);
    conditions =
        new ConditionReader(
            log.attempt(() -> top.all(StudyReader.CONDITIONS)).orElse(List.of()),
            Names.under(top, StudyReader.CONDITIONS).complete(),
            resources,
            grid,
            StudyReader.isLongRun(top.field()),
            scenario);
    surroundings =
        new ComponentReader.Surroundings(
            Names.under(top, StudyReader.SPARES),
            top.field().has(StudyReader.SHUTDOWNS.name()) || top.isInDoubt(StudyReader.SHUTDOWNS),
            grid.equals(StudyReader.UNKNOWN_GRID)
                ? Bound.ANY
                : Bound.between(0, 1e9 * grid.step()));
  }

  static Setup read(Field study, String policyName, StudyResources resources, long scenario) {
    return study
        .log()
        .complete(
            () ->
                StudyReader.STUDY.read(
                    study, top -> new SetupReader(top, policyName, resources, scenario).setup()));
  }

  private void warnOfAgesThatDieAway(List<Field> written) {
    if (StudyReader.isLongRun(top.field())
        && !SetupFactory.isTrialOfLongRun(top.field(StudyReader.MISSION))
        && log.attempt(() -> StudyReader.prices(top).discountRate()).orElse(1.0) == 0) {
      written.forEach(component -> log.check(() -> warnOfStart(component)));
    }
  }

  private static void warnOfStart(Field component) {
    for (Key<?> key : List.of(ComponentReader.INITIAL_AGE, ComponentReader.INITIAL_STATE)) {
      component
          .find(key.name())
          .filter(value -> !value.is("0"))
          .ifPresent(
              value ->
                  value.warn(
                      "long_run_start",
                      Spelling.quote(key.name())
                          + " has no effect on an average year of the long run. To count the first"
                          + " years too, give a discount_rate or a mission with a length. To decide"
                          + " what to do now, use \"fettle advise\"."));
    }
  }

  private Setup setup() {
    List<Optional<Setup.SparePool>> spares =
        log.attempt(() -> top.all(StudyReader.SPARES)).orElse(List.of()).stream()
            .map(pool -> log.attempt(() -> SpareReader.read(pool)))
            .toList();
    Optional<Setup.Crews> crews = log.attempt(() -> StudyReader.crews(top));
    List<Field> written = componentFields();
    List<String> names = written.stream().map(Field::key).toList();
    Field policy =
        log.attempt(() -> policy(top.field(), policyName, names))
            .orElseGet(() -> Field.root(Node.Mapping.empty(top.field().at()), log));
    ComponentInheritance inheritance = new ComponentInheritance(top.field(StudyReader.COMPONENTS));
    List<Optional<Field>> resolved =
        written.stream()
            .map(component -> log.attempt(() -> inheritance.resolve(component)))
            .toList();
    Map<String, Integer> counts = counts(names, resolved);
    Optional<Structure> structure =
        log.attempt(
            () -> SystemReader.read(top.field().orEmpty(StudyReader.SYSTEM.name()), counts));
    for (int c = 0; c < written.size(); c++) {
      Field own = plan(policy, names.get(c));
      Field component = resolved.get(c).orElse(null);
      log.check(() -> add(component, own, structure.orElse(null)));
    }
    warnOfCopiesWithoutPlan(written, policy);
    if (log.failures() == 0) {
      DependencyReader.warn(top.field().orEmpty(StudyReader.SYSTEM.name()), components);
    }
    Optional<Shutdowns> shutdowns = log.attempt(() -> StudyReader.shutdowns(top));
    inheritance.withdrawRepeatedMistakes();
    conditions.warnOfUnused();
    warnOfAgesThatDieAway(written);
    LongRun longRun =
        StudyReader.isLongRun(top.field()) ? new LongRun(conditions.recordPeriod()) : null;
    Setup setup =
        new Setup(
            grid,
            StudyReader.prices(top),
            List.copyOf(components),
            List.copyOf(policies),
            structure.orElseThrow(ReadLog::alreadyReported),
            crews.orElseThrow(ReadLog::alreadyReported),
            spares.stream().flatMap(Optional::stream).toList(),
            shutdowns.orElseThrow(ReadLog::alreadyReported),
            longRun);
    return longRun == null || components.size() < written.size() || log.failures() > 0
        ? setup
        : StudyReader.inLongRun(top, setup, longRun);
  }

  /** The number of copies of each component. Where that has a mistake, it is 0. */
  private Map<String, Integer> counts(List<String> names, List<Optional<Field>> resolved) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int c = 0; c < names.size(); c++) {
      counts.put(names.get(c), resolved.get(c).map(ComponentReader::countOf).orElse(0));
    }
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    if (total > MOST_COMPONENTS) {
      throw top.field(StudyReader.COMPONENTS)
          .error(
              "with their counts, this study has "
                  + Numbers.readable(total)
                  + " components, and the limit is "
                  + Numbers.readable(MOST_COMPONENTS)
                  + ". Study one line of the plant at a time.");
    }
    return counts;
  }

  /** People expect a copy to be maintained as its original is. */
  private void warnOfCopiesWithoutPlan(List<Field> written, Field policy) {
    for (int c = 0; c < components.size() && log.failures() == 0; c++) {
      Field copy = written.get(c);
      Optional<Field> like = copy.find(ComponentReader.LIKE.name());
      if (like.isPresent()
          && !policy.has(copy.key())
          && !policy.orEmpty(like.get().text()).names().isEmpty()) {
        like.get()
            .warn(
                "no_plan",
                Spelling.quote(copy.key())
                    + " is like "
                    + Spelling.quote(like.get().text())
                    + ", but the policy "
                    + Spelling.quote(policyName)
                    + " has no plan for it, so it runs to failure. For several with one policy,"
                    + " give the original a \"count\" instead. If it is meant to run to failure,"
                    + " write "
                    + copy.key()
                    + ": {} in the policy.");
      }
    }
  }

  /** Reads a component and its part of the policy. {@code field} is null if "like" has failed. */
  private void add(@Nullable Field field, Field own, @Nullable Structure structure) {
    if (field == null) {
      PolicyReader.read(own, ComponentOutline.unknown(own.key()));
      return;
    }
    double interval =
        log.attempt(() -> PolicyReader.replacementInterval(own, field)).orElse(Units.NEVER);
    ComponentOutline outline =
        ComponentReader.read(
            field,
            new ModelReader.Context(
                resources,
                conditions,
                grid,
                StudyReader.isTimeless(top.field()),
                interval == Units.NEVER ? grid.mission() : interval),
            surroundings);
    Policy plan = PolicyReader.read(own, outline);
    Component component = outline.component();
    if (component == null || structure == null) {
      throw ReadLog.alreadyReported();
    }
    int firstCopy = copies;
    copies += component.count();
    if (!isInStandbyGroup(structure, firstCopy)) {
      PolicyReader.warnOfHiddenFailures(plan, component, own);
    }
    components.add(component);
    policies.add(plan);
  }

  /** A member of a standby group needs no inspection, because a demand finds its hidden failure. */
  private static boolean isInStandbyGroup(Structure structure, int component) {
    return structure.standbys().stream().anyMatch(group -> group.members().contains(component));
  }

  /** Reads a policy alone, for a study that differs from a known setup in nothing else. */
  static Setup readPolicy(Field study, String policyName, Setup plant) {
    List<Component> components = plant.components();
    Field policy = policy(study, policyName, components.stream().map(Component::name).toList());
    List<Policy> policies = new ArrayList<>();
    for (Component each : components) {
      study
          .log()
          .check(
              () ->
                  policies.add(
                      PolicyReader.read(plan(policy, each.name()), ComponentOutline.of(each))));
    }
    if (policies.size() < components.size()) {
      throw ReadLog.alreadyReported();
    }
    return plant.withPolicies(List.copyOf(policies));
  }

  private static Field policy(Field study, String name, List<String> components) {
    Field policy = study.orEmpty(StudyReader.POLICIES.name()).orEmpty(name);
    Field defined = study.orEmpty(StudyReader.COMPONENTS.name());
    for (Field entry : policy.entries()) {
      if (!PolicyReader.POLICY.names().contains(entry.key()) && !defined.has(entry.key())) {
        study.log().report(entry.unknown("component", components));
      }
    }
    return policy;
  }

  /** What a policy says about a component. Its path starts with the component's name. */
  private static Field plan(Field policy, String component) {
    return policy.orEmpty(component).as(component);
  }

  private List<Field> componentFields() {
    List<Field> entries = top.get(StudyReader.COMPONENTS);
    if (entries.isEmpty() || entries.size() > MOST_COMPONENTS) {
      throw top.field(StudyReader.COMPONENTS)
          .error(
              "a study has from 1 to "
                  + Numbers.readable(MOST_COMPONENTS)
                  + " components, and this one has "
                  + Numbers.readable(entries.size())
                  + ".");
    }
    for (Field component : entries) {
      if (StudyReader.isReserved(component.key())
          || PolicyReader.POLICY.names().contains(component.key())
          || component.key().isBlank()) {
        component.report(
            Spelling.quote(component.key())
                + " cannot name a component, since a path that starts with it means something else."
                + " Choose another name.");
      }
    }
    return entries;
  }
}
