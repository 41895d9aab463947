package dev.fettle.analysis.advice;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.PasteLine;
import dev.fettle.base.words.TimeWords;
import dev.fettle.model.study.AllowFor;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Advice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Words the warnings about a recommended value that sits at a cliff or at the edge of its range.
 */
record RoomCautions(
    Advice.Room room, VariedPath varied, TimeWords times, @Nullable AllowFor allowFor) {
  private String shown(double value) {
    return times.value(value, room.unit());
  }

  String named(double value) {
    return shown(value) + " as " + varied.phrase();
  }

  /** {@code outsideSearch} says that the value is today's, and is not among those searched. */
  List<Advice.Caution> of(List<Advice.Probe> cliffs, boolean outsideSearch) {
    boolean byRegret = allowFor != null;
    List<Advice.Caution> cautions = new ArrayList<>();
    if (room.cliff()) {
      String more = byRegret ? " points more at " : "% more at ";
      String jumps =
          cliffs.stream()
              .map(next -> Numbers.significant(100 * next.change(), 2) + more + shown(next.value()))
              .collect(Collectors.joining(", and "));
      cautions.add(
          new Advice.Caution(
              "cliff",
              varied.phrase()
                  + ", "
                  + shown(room.value())
                  + ","
                  + " sits at a cliff: "
                  + (byRegret ? "the largest regret is " : "total cost is ")
                  + jumps
                  + ". A small slip in the plan, or in the inputs, would lose that."
                  + (room.unit().equals("h")
                      ? " To keep clear of it, "
                          + PasteLine.allowing(FragilityCheck.line(allowFor, "slip: 10%"))
                      : "")));
    }
    if (room.edge()) {
      cautions.add(
          new Advice.Caution(
              "edge",
              varied.phrase()
                  + ", "
                  + shown(room.value())
                  + ","
                  + (outsideSearch
                      ? " is today's value and lies outside the searched range, so a better value"
                          + " may lie near it."
                      : " is at the edge of the searched range, so a better value may lie beyond.")
                  + " Widen the range."));
    }
    return cautions;
  }
}
