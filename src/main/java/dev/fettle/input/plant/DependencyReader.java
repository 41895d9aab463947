package dev.fettle.input.plant;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Component;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the groups whose members fail from one cause, or share one load. */
public final class DependencyReader {
  private final Values system;
  private final Function<Field, List<Integer>> members;

  /** {@code members} gives the copies that a list names, with -1 for any that a mistake hides. */
  DependencyReader(Values system, Function<Field, List<Integer>> members) {
    this.system = system;
    this.members = members;
  }

  List<Structure.CommonCause> commonCauses() {
    List<Structure.CommonCause> groups = new ArrayList<>();
    Map<Integer, Double> shares = new HashMap<>();
    for (Field field : entries(SystemKeys.COMMON_CAUSES.name())) {
      field
          .log()
          .check(() -> groups.add(SystemKeys.CAUSE.read(field, keys -> cause(keys, shares))));
    }
    groups.removeIf(group -> group.beta() == 0);
    return List.copyOf(groups);
  }

  private Structure.CommonCause cause(Values keys, Map<Integer, Double> shares) {
    List<Integer> group = group(keys);
    double beta = keys.get(SystemKeys.BETA);
    for (int member : group) {
      if (member >= 0 && shares.merge(member, beta, Double::sum) > 1 + 1e-12) {
        throw keys.field(SystemKeys.BETA)
            .error(
                "with this group, the betas of one component add up to more than 1. Each is a share"
                    + " of that component's failures, so lower them.");
      }
    }
    return new Structure.CommonCause(group, beta);
  }

  List<Structure.SharedLoad> sharedLoads() {
    List<Structure.SharedLoad> groups = new ArrayList<>();
    for (Field field : entries(SystemKeys.SHARED_LOADS.name())) {
      field.log().check(() -> groups.add(SystemKeys.LOAD.read(field, this::load)));
    }
    return List.copyOf(groups);
  }

  private Structure.SharedLoad load(Values keys) {
    List<Integer> group = group(keys);
    List<Double> pace = keys.get(SystemKeys.PACE).stream().map(SystemKeys.SPEED::read).toList();
    if (pace.size() != group.size() && !group.contains(-1)) {
      throw keys.field(SystemKeys.PACE)
          .error(
              "this group has "
                  + group.size()
                  + " members, so \"pace\" takes as many numbers, but it has "
                  + Numbers.readable(pace.size())
                  + ". Give the speed with none down, then with one down, and so on until only one"
                  + " is left.");
    }
    return new Structure.SharedLoad(group, pace);
  }

  private List<Field> entries(String key) {
    return system.log().attempt(() -> system.field().orEmpty(key).entries()).orElse(List.of());
  }

  private List<Integer> group(Values keys) {
    List<Integer> group = members.apply(keys.field(SystemKeys.SHARING));
    if (group.size() < 2 && !group.contains(-1)) {
      throw keys.field(SystemKeys.SHARING)
          .error(
              "a group needs two components or more. List them, or name one that has a \"count\".");
    }
    return group;
  }

  /** Warns where a dependency does not do what its user is likely to expect. */
  public static void warn(Field system, List<Component> components) {
    Map<String, Component> byName = new HashMap<>();
    components.forEach(component -> byName.put(component.name(), component));
    for (Field trip : system.orEmpty(SystemKeys.TRIPS.name()).entries()) {
      Component source = byName.get(trip.key());
      if (source != null && source.hasHiddenMode()) {
        trip.warn(
            "trips",
            Spelling.quote(trip.key())
                + " has a hidden mode, but the failures that it trips are known at once, and are"
                + " repaired without a test. That makes the unavailability far too low if they"
                + " would stay hidden too. For a cause that strikes several parts unnoticed, use"
                + " \"common_causes\".");
      }
    }
    for (Field group : system.orEmpty(SystemKeys.COMMON_CAUSES.name()).entries()) {
      for (Field name : group.orEmpty(SystemKeys.SHARING.name()).items()) {
        Component member = byName.get(name.text());
        if (member != null && member.modes().stream().noneMatch(mode -> mode.model().hasHazard())) {
          name.warn(
              "no_effect",
              Spelling.quote(name.text())
                  + " fails only by wearing out to the end, which has no hazard that a common cause"
                  + " could take a share of. Add a mode with the rate of its sudden failures.");
        }
      }
    }
  }
}
