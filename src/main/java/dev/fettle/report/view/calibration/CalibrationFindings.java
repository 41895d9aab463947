package dev.fettle.report.view.calibration;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.calibration.Calibration.Count;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says in words what the records show of the rules. */
final class CalibrationFindings {
  private static final int MOST_RULES = 5;

  /** A total that is within this share of the expected one is about right. */
  private static final double NEAR = 0.15;

  private final Calibration result;

  CalibrationFindings(Calibration result) {
    this.result = result;
  }

  static String count(double failures) {
    return failures >= 100
        ? Numbers.whole(Math.rint(failures))
        : failures < 0.05 ? "0" : Numbers.significant(failures, failures < 10 ? 2 : 3);
  }

  /** One sentence on the rules as written. */
  String verdict() {
    Count all = result.asWritten().inAll();
    String counts =
        "the records have "
            + Numbers.count(result.failures(), "failure", "failures")
            + " where the rules expect "
            + count(all.expected())
            + ".";
    boolean near = Math.abs(all.seen() - all.expected()) < NEAR * all.expected();
    if (all.verdict().equals(Count.CONTRADICTED) && !near) {
      return "The rules are too "
          + (all.seen() > all.expected() ? "hopeful: " : "gloomy: ")
          + counts;
    }
    if (!contradicted().isEmpty() || all.verdict().equals(Count.CONTRADICTED)) {
      return "The rules are about right in all, but not in every part: " + counts;
    }
    return all.verdict().equals(Count.NO_EVIDENCE)
        ? "These records are too few to judge the rules: " + counts
        : "The records do not contradict the rules: " + counts;
  }

  private List<String> contradicted() {
    List<String> sentences = new ArrayList<>();
    List<Calibration.RuleEvidence> rules = with(Count.CONTRADICTED);
    for (Calibration.RuleEvidence rule : rules.subList(0, Math.min(MOST_RULES, rules.size()))) {
      sentences.add(
          "The records contradict rule "
              + rule.label()
              + " (if "
              + rule.condition()
              + ", then "
              + rule.concludesAsWritten()
              + "). It expects "
              + count(rule.expected())
              + " failures, and there were "
              + count(rule.seen())
              + ".");
    }
    if (rules.size() > MOST_RULES) {
      sentences.add(
          "They also contradict " + labels(rules.subList(MOST_RULES, rules.size())) + ".");
    }
    if (sentences.isEmpty()) {
      misfit(result.asWritten()).ifPresent(where -> sentences.add("The rules miss " + where));
    }
    return sentences;
  }

  /** The band in which a version of the rules is most clearly wrong. */
  private static Optional<String> misfit(Calibration.Judgement judged) {
    return judged.byCondition().stream()
        .flatMap(each -> each.bands().stream().map(band -> Map.entry(each.condition(), band)))
        .filter(band -> band.getValue().verdict().equals(Count.CONTRADICTED))
        .max(
            Comparator.comparingDouble(
                band ->
                    Math.abs(
                        Math.sqrt(band.getValue().seen()) - Math.sqrt(band.getValue().expected()))))
        .map(
            band ->
                "where "
                    + band.getKey()
                    + " is "
                    + band.getValue().name()
                    + ". They expect "
                    + count(band.getValue().expected())
                    + " failures there, and there were "
                    + count(band.getValue().seen())
                    + ".");
  }

  private List<Calibration.RuleEvidence> with(String verdict) {
    return result.rules().stream()
        .filter(rule -> rule.verdict().equals(verdict))
        .sorted(Comparator.comparingDouble(rule -> -Math.abs(rule.seen() - rule.expected())))
        .toList();
  }

  private String labels(List<Calibration.RuleEvidence> rules) {
    return (rules.size() == 1 ? "rule " : "rules ")
        + result.rules().stream()
            .filter(rules::contains)
            .map(Calibration.RuleEvidence::label)
            .collect(Collectors.joining(", "));
  }

  /** Which rules the records contradict, and about which they say nothing. */
  List<String> ofRules() {
    List<String> sentences = contradicted();
    if (!with(Count.NO_EVIDENCE).isEmpty()) {
      sentences.add(
          "The records say nothing about "
              + labels(with(Count.NO_EVIDENCE))
              + ". Too few failures are expected there to judge by.");
    }
    return sentences;
  }

  /** What calibration has changed besides the numbers, and what it could not. */
  List<String> ofChanges() {
    List<String> sentences = new ArrayList<>();
    for (int s = 0; s < result.states().size(); s++) {
      Calibration.State state = result.states().get(s);
      if (!state.hasEvidence()) {
        sentences.add(
            (result.asWritten().byState().get(s).expected() > 0
                    ? "Under the calibrated rules, no life spends any time in the state "
                    : "No life reached the state ")
                + Spelling.quote(state.name())
                + ", so it keeps the expert's value.");
      }
    }
    List<Calibration.RuleEvidence> changed =
        result.rules().stream().filter(r -> !r.concludes().equals(r.concludesAsWritten())).toList();
    changed.forEach(
        rule ->
            sentences.add(
                "Rule "
                    + rule.label()
                    + " now concludes "
                    + Spelling.quote(rule.concludes())
                    + " in place of "
                    + Spelling.quote(rule.concludesAsWritten())
                    + "."));
    if (changed.isEmpty() && result.fitted().contains("rules")) {
      sentences.add("No rule has changed, because the evidence is not clear for any.");
    }
    if (result.fitted().contains("base")) {
      result.base().stream()
          .filter(parameter -> Double.isNaN(parameter.low()))
          .forEach(
              parameter ->
                  sentences.add(
                      "The base keeps its "
                          + parameter.name()
                          + ", because the records alone cannot tell that from the states'"
                          + " factors."));
    }
    misfit(result.calibrated())
        .ifPresent(where -> sentences.add("The calibrated rules still miss " + where));
    return sentences;
  }

  /** How the rules did on lives that they were not fitted to. */
  List<String> ofScores() {
    Map<String, Calibration.Lead> leads = result.validation().leads();
    Calibration.Lead written = leads.get("as_written");
    Calibration.Lead weibull = leads.get("weibull");
    Calibration.Lead regression = leads.get("weibull_ph");
    if (written == null || weibull == null || regression == null) {
      return List.of(
          "The records are of one asset, so none could be held out to test the calibration. Give"
              + " other records with --test.");
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "On lives that were held out, calibration "
            + (written.sign() > 0
                ? "made the rules clearly better."
                : written.sign() < 0
                    ? "made the rules worse. Keep them as written, or fit fewer parts."
                    : written.difference() < -0.01
                        ? "made the rules slightly worse, though that may be chance. The records"
                            + " give no reason to change them."
                        : "made no clear difference."));
    sentences.add(
        weibull.sign() > 0
            ? "The calibrated rules predict clearly better than a plain Weibull law."
            : "A plain Weibull law, which ignores the conditions, predicts "
                + (weibull.sign() < 0 ? "better than" : "as well as")
                + " the calibrated rules. These records do not show that the rules add anything.");
    if (result.asWritten().byCondition().size() > 1) {
      sentences.add(
          "Weibull proportional hazards, a standard regression on the conditions, predicts "
              + List.of("better than", "about as well as", "worse than").get(regression.sign() + 1)
              + " the calibrated rules.");
    }
    return sentences;
  }
}
