package dev.fettle.model.study;

import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.List;

/**
 * What a search allows for besides the study as written.
 *
 * @param doubt whether the rules may be read in other ways
 * @param slip the share by which periods and ages may be shorter or longer; 0 for none
 * @param cases all the cases that follow from this, with the study as written first
 */
public record AllowFor(boolean doubt, double slip, List<StudyCase> cases) {
  /** A reading that {@code asWritten} already has is left out, since it would count twice. */
  public static AllowFor of(boolean doubt, double slip, List<StudyCase> whatIfs, Setup asWritten) {
    List<StudyCase> cases = new ArrayList<>(List.of(StudyCase.AS_WRITTEN));
    StudyCase.READINGS.stream()
        .filter(reading -> doubt && !reading.change().apply(asWritten).equals(asWritten))
        .forEach(cases::add);
    cases.addAll(whatIfs);
    cases.addAll(slip > 0 ? StudyCase.slips(slip) : List.of());
    return new AllowFor(doubt, slip, List.copyOf(cases));
  }
}
