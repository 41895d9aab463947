package dev.fettle.input.section;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.List;

/** Reads a study's tree, with every path already applied, as the setup of one policy. */
public final class SetupReader {
  static final int MOST_COMPONENTS = 10_000;

  private SetupReader() {}

  public static Setup read(Field study, String policyName, StudyResources library, long scenario) {
    study.allow(StudyPaths.TOP.toArray(String[]::new));
    Grid grid = grid(study);
    ConditionReader conditions =
        new ConditionReader(study.entries("conditions"), library, grid, scenario);
    List<Setup.SparePool> spares = study.entries("spares").stream().map(SetupReader::pool).toList();
    List<String> pools = spares.stream().map(Setup.SparePool::name).toList();
    List<Field> fields = components(study.get("components"));
    List<String> names = fields.stream().map(Field::key).toList();
    Field policy = policy(study, policyName, names);
    Structure structure = SystemReader.read(section(study, "system"), names);
    List<Component> components = new ArrayList<>();
    List<Policy> policies = new ArrayList<>();
    for (Field field : fields) {
      Field own = section(policy, field.key()).as(field.key());
      double interval = PolicyReader.replacementInterval(own, field);
      Component component =
          ComponentReader.read(
              field,
              new ModelReader.Context(
                  library, conditions, grid, interval == Units.NEVER ? grid.mission() : interval),
              pools);
      Policy plan = PolicyReader.read(own, component);
      if (plan.equals(Policy.RUN_TO_FAILURE)
          && !isInStandbyGroup(structure, components.size())
          && component.onFailure() != null
          && component.modes().stream().anyMatch(Component.FailureMode::hidden)) {
        own.warn(
            "hidden",
            "under the policy "
                + Spelling.quote(policyName)
                + ", a hidden failure of "
                + Spelling.quote(field.key())
                + " is never found. Give it inspect_every, or an action under \"every\" or"
                + " \"at_age\".");
      }
      components.add(component);
      policies.add(plan);
    }
    conditions.warnOfUnused();
    Setup.Prices prices =
        new Setup.Prices(
            study.money("downtime_cost"),
            study.money("outage_cost"),
            study.number(
                "discount_rate",
                new Bound("a share per year from 0 to 1, such as 0.05", x -> x >= 0 && x <= 1),
                0));
    return new Setup(
        grid,
        prices,
        List.copyOf(components),
        List.copyOf(policies),
        structure,
        study.find("crews").map(SetupReader::crews).orElse(Setup.Crews.UNLIMITED),
        spares);
  }

  /** A demand finds the hidden failure of such a component. */
  private static boolean isInStandbyGroup(Structure structure, int component) {
    return structure.standbys().stream().anyMatch(group -> group.members().contains(component));
  }

  /** The setup of a study that differs from a plant's in its policies alone. */
  public static Setup readPolicy(Field study, String policyName, Setup plant) {
    List<Component> components = plant.components();
    Field policy = policy(study, policyName, components.stream().map(Component::name).toList());
    return new Setup(
        plant.grid(),
        plant.prices(),
        components,
        components.stream()
            .map(each -> PolicyReader.read(section(policy, each.name()).as(each.name()), each))
            .toList(),
        plant.structure(),
        plant.crews(),
        plant.spares());
  }

  private static Field policy(Field study, String name, List<String> components) {
    Field policy = study.get("policies").get(name);
    for (Field entry : policy.entries()) {
      if (!entry.key().equals("set") && !study.get("components").has(entry.key())) {
        throw entry.unknown("component", components);
      }
    }
    return policy;
  }

  /** The mapping under a key; an empty one if there is none. */
  private static Field section(Field parent, String key) {
    return parent
        .find(key)
        .orElseGet(
            () ->
                new Field(Node.Mapping.empty(parent.at()), key, key, parent.at(), parent.notes()));
  }

  private static Grid grid(Field study) {
    double mission = study.get("mission").hours(Bound.between(1e-6, 1e12));
    double step =
        study
            .find("step")
            .map(field -> field.hours(Bound.POSITIVE))
            .orElse(Units.tidy(mission / 1000));
    if (mission / step > Grid.MOST_STEPS) {
      throw study
          .get("step")
          .error(
              "this step cuts the mission into "
                  + Numbers.significant(mission / step, 3)
                  + " steps, and the limit is "
                  + Numbers.readable(Grid.MOST_STEPS)
                  + ". Use a longer step; only rules are read on it, and jobs keep their exact"
                  + " times.");
    }
    return new Grid(mission, step);
  }

  private static List<Field> components(Field all) {
    List<Field> entries = all.entries();
    if (entries.isEmpty() || entries.size() > MOST_COMPONENTS) {
      throw all.error(
          "a study has from 1 to "
              + Numbers.readable(MOST_COMPONENTS)
              + " components, and this one has "
              + Numbers.readable(entries.size())
              + ".");
    }
    for (Field component : entries) {
      if (StudyPaths.TOP.contains(component.key())
          || component.key().equals("set")
          || component.key().isBlank()) {
        throw component.error(
            Spelling.quote(component.key())
                + " cannot name a component, since a path that starts with it means something else."
                + " Choose another name.");
      }
    }
    return ComponentInheritance.resolve(all);
  }

  private static Setup.Crews crews(Field crews) {
    return new Setup.Crews(
        crews.allow("count", "cost").get("count").whole(1, 1_000_000), crews.money("cost"));
  }

  private static Setup.SparePool pool(Field pool) {
    pool.allow("stock", "lead_time", "holding_cost");
    return new Setup.SparePool(
        pool.key(),
        pool.get("stock").whole(0, 1_000_000),
        pool.find("lead_time").map(LawReader::time).orElse(new Distribution.Fixed(0)),
        pool.money("holding_cost"));
  }
}
