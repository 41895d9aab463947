package dev.fettle.input.component;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the states that {@code state} or {@code mode.state} means among a component's modes.
 *
 * @param complete false if a mistake has left the states of some mode unknown
 */
public record StateNames(List<Mode> modes, boolean complete) {
  /** A failure mode with the names of its states. */
  public record Mode(String name, List<String> states) {}

  /** A state of a mode, by their indices. */
  record Match(int mode, int state) {}

  /** Finds the state of this name in every mode, or in the mode that is named. It must exist. */
  List<Match> find(String name, Location at) {
    List<Match> matches = new ArrayList<>();
    Set<String> known = new LinkedHashSet<>();
    for (int m = 0; m < modes.size(); m++) {
      List<String> states = modes.get(m).states();
      for (int s = 0; s < states.size(); s++) {
        String full = modes.get(m).name() + "." + states.get(s);
        known.add(name.contains(".") ? full : states.get(s));
        if (name.equals(full) || name.equals(states.get(s))) {
          matches.add(new Match(m, s));
        }
      }
    }
    if (matches.isEmpty() && !complete) {
      throw ReadLog.alreadyReported();
    }
    if (matches.isEmpty()) {
      throw new InputException(
          at,
          known.isEmpty()
              ? "there is no state "
                  + Spelling.quote(name)
                  + ", since no failure mode has any. Fuzzy modes, stages and measured wear can"
                  + " have states."
              : Spelling.unknown("state", name, known));
    }
    return matches;
  }

  /** For each mode, the state that some names mean for it, or -1. Mistakes in them are logged. */
  List<Integer> ofEachMode(List<Field> names) {
    List<Integer> states = new ArrayList<>(Collections.nCopies(modes.size(), -1));
    for (Field name : names) {
      name.log()
          .check(
              () ->
                  find(name.text(), name.at())
                      .forEach(match -> states.set(match.mode(), match.state())));
    }
    return List.copyOf(states);
  }
}
