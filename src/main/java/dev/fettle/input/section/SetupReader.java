package dev.fettle.input.section;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ConditionReader;
import dev.fettle.input.modes.ModelReader;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.LongRun;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the setup of one policy from a study's tree, in which every path is already applied. It
 * reads on after a mistake, and throws all the mistakes together.
 */
final class SetupReader {
  static final int MOST_COMPONENTS = 10_000;

  private final Values top;
  private final ReadLog log;
  private final String policyName;
  private final StudyResources resources;
  private final Grid grid;
  private final ConditionReader conditions;
  private final Names pools;
  private final List<Component> components = new ArrayList<>();
  private final List<Policy> policies = new ArrayList<>();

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
    pools = Names.under(top, StudyReader.SPARES);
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
      for (Field component : written) {
        log.check(
            () ->
                component
                    .find(ComponentReader.INITIAL_AGE.name())
                    .filter(age -> !age.is("0"))
                    .ifPresent(
                        age ->
                            age.warn(
                                "no_effect",
                                "\"initial_age\" has no effect on an average year of the long run."
                                    + " To count the first years too, give a discount_rate or a"
                                    + " mission with a length.")));
      }
    }
  }

  private Setup setup() {
    List<Optional<Setup.SparePool>> spares =
        log.attempt(() -> top.all(StudyReader.SPARES)).orElse(List.of()).stream()
            .map(pool -> log.attempt(() -> StudyReader.pool(pool)))
            .toList();
    List<Field> written = componentFields();
    List<String> names = written.stream().map(Field::key).toList();
    Field policy =
        log.attempt(() -> policy(top.field(), policyName, names))
            .orElseGet(() -> Field.root(Node.Mapping.empty(top.field().at()), log));
    Optional<Structure> structure =
        log.attempt(() -> SystemReader.read(top.field().orEmpty(StudyReader.SYSTEM.name()), names));
    ComponentInheritance inheritance = new ComponentInheritance(top.field(StudyReader.COMPONENTS));
    for (Field component : written) {
      Field own = plan(policy, component.key());
      log.check(
          () ->
              add(
                  log.attempt(() -> inheritance.resolve(component)).orElse(null),
                  own,
                  structure.orElse(null)));
    }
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
            StudyReader.crews(top),
            spares.stream().flatMap(Optional::stream).toList(),
            longRun);
    return longRun == null || components.size() < written.size() || log.failures() > 0
        ? setup
        : StudyReader.inLongRun(top, setup, longRun);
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
                StudyReader.isLongRun(top.field()),
                interval == Units.NEVER ? grid.mission() : interval),
            pools);
    Policy plan = PolicyReader.read(own, outline);
    Component component = outline.component();
    if (component == null || structure == null) {
      throw ReadLog.alreadyReported();
    }
    if (plan.equals(Policy.RUN_TO_FAILURE)
        && !isInStandbyGroup(structure, components.size())
        && component.onFailure() != null
        && component.modes().stream().anyMatch(Component.FailureMode::hidden)) {
      own.warn(
          "hidden",
          "this plan has no job for "
              + Spelling.quote(field.key())
              + ", so a hidden failure of it is never found. Give it inspect_every, or an action"
              + " under \"every\" or \"at_age\".");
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
      if (StudyReader.STUDY.names().contains(component.key())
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
