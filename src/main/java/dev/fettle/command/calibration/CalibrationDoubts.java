package dev.fettle.command.calibration;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.calibration.CalibratedPart;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.input.calibration.ModeUnderTest;
import dev.fettle.result.calibration.Calibration;
import java.util.ArrayList;
import java.util.List;

/** What a user should know before relying on calibrated rules. */
final class CalibrationDoubts {
  /** Rules that are out by more than this factor more likely have another unit than the records. */
  private static final double OTHER_UNIT = 100;

  private CalibrationDoubts() {}

  static List<String> of(Calibration result, ModeUnderTest mode) {
    List<String> doubts = new ArrayList<>();
    Calibration.Count all = result.asWritten().inAll();
    if (all.ratioLow() > OTHER_UNIT || all.ratioHigh() < 1 / OTHER_UNIT) {
      doubts.add(
          "the rules are out by more than a factor of 100. Check the records' unit of time and the"
              + " mode's time_unit before you blame the rules.");
    }
    if (result.fitted().contains(CalibratedPart.RATES.key())) {
      addOfRates(result.states(), doubts);
    }
    if (mode.model().chain().reads(RuleChain.BuiltIn.INSPECTION_PERIOD)) {
      doubts.add(
          "the rules read the inspection period, and every life is taken to have had that of the"
              + " policy "
              + result.today().policy()
              + ", "
              + Numbers.hours(mode.inspectionPeriod())
              + ". The records cannot show what another period would do.");
    }
    if (mode.wasCalibrated()) {
      doubts.add(
          "these rules have been calibrated before. Records that were used then now count twice,"
              + " and flatter the scores, while the earlier evidence counts only as much as --trust"
              + " says. Calibrate the expert's own study against all the records instead.");
    }
    for (String policy : mode.policiesThatSetIt()) {
      doubts.add(
          "the policy "
              + Spelling.quote(policy)
              + " sets its own values for "
              + mode.name()
              + ". They were not calibrated, and under that policy they replace the calibrated"
              + " ones. Revise them in the calibrated study.");
    }
    List<String> others = mode.sharingItsRules();
    if (!others.isEmpty()) {
      doubts.add(
          "the same rules are read by "
              + String.join(", ", others)
              + ". In the calibrated study they read the calibrated rules too. If the records do"
              + " not speak for them, point them back to your own file.");
    }
    return doubts;
  }

  private static void addOfRates(List<Calibration.State> states, List<String> doubts) {
    for (int s = 0; s < states.size(); s++) {
      Calibration.State state = states.get(s);
      String name = "the state " + Spelling.quote(state.name());
      if (state.hasEvidence() && state.rate() == 0 && state.rateAsWritten() > 0) {
        doubts.add(
            "the records alone give "
                + name
                + " a rate of 0, as if a part could never fail in it. Give a --trust above 0 before"
                + " you base a policy on that.");
      } else if (state.hasEvidence() && state.rate() > 0 && Double.isNaN(state.high())) {
        doubts.add(
            "the records alone cannot tell the rate of "
                + name
                + " from those of the others, so it has no interval. Give a --trust above 0.");
      } else if (s > 0
          && state.rate() < states.get(s - 1).rate()
          && state.rateAsWritten() >= states.get(s - 1).rateAsWritten()) {
        doubts.add(
            "after calibration, "
                + name
                + " fails less often than the healthier "
                + Spelling.quote(states.get(s - 1).name())
                + ". A policy that acts on it would then gain nothing. Check the rules that lead to"
                + " these states, or give a higher --trust.");
      }
    }
  }
}
