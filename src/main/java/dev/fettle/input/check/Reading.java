package dev.fettle.input.check;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A setup together with the numbers that it was read from, and how they were written. */
final class Reading {
  /** Times in a long run are compared with a mission of this length. */
  private static final double USUAL_MISSION = 10 * Units.YEAR;

  /** A failure mode, with the component that has it and that component's policy. */
  record Mode(Component component, Policy policy, int index) {
    Component.FailureMode mode() {
      return component.modes().get(index);
    }

    String name() {
      return component.name() + "." + mode().name();
    }

    String path() {
      return "components." + component.name() + ".failure_modes." + mode().name();
    }

    String pathOfRules() {
      return mode().pathOfRules(path());
    }
  }

  private final Setup setup;
  private final ReadLog log;
  private final Location study;
  private final NavigableMap<String, Quantity> quantities;
  private final List<Mode> modes = new ArrayList<>();

  Reading(Setup setup, ReadLog log, Location study) {
    this.setup = setup;
    this.log = log;
    this.study = study;
    quantities = new TreeMap<>(log.quantities);
    for (int c = 0; c < setup.components().size(); c++) {
      for (int m = 0; m < setup.components().get(c).modes().size(); m++) {
        modes.add(new Mode(setup.components().get(c), setup.policies().get(c), m));
      }
    }
  }

  Setup setup() {
    return setup;
  }

  List<Mode> modes() {
    return modes;
  }

  Optional<Quantity> quantity(String path) {
    return Optional.ofNullable(quantities.get(path));
  }

  Collection<Quantity> under(String path) {
    return quantities.subMap(path + ".", path + "/").values();
  }

  /** Whether a time, a rate or a fuzzy mode at this path names no unit. */
  boolean isBare(String path) {
    return log.withoutUnit.contains(path);
  }

  /** Where a mode or a condition is written. */
  Location placeOf(String path) {
    return log.definitions.getOrDefault(path, study);
  }

  /** The time beside which others are long or short. */
  double span() {
    return setup.longRun() == null ? setup.grid().mission() : USUAL_MISSION;
  }

  /** That time in words. */
  String spanInWords() {
    return setup.longRun() == null ? "the mission of " + Numbers.hours(span()) : "ten years";
  }

  /** A time that has been worked out, and so is given roughly. */
  static String hours(double hours) {
    return Numbers.significant(hours, 3) + " h";
  }
}
