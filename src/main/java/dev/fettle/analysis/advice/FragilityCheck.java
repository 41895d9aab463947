package dev.fettle.analysis.advice;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.Regret;
import dev.fettle.base.Numbers;
import dev.fettle.base.words.PasteLine;
import dev.fettle.model.study.AllowFor;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a recommendation beside today's policy in the cases that the search did not allow for: the
 * other readings of the rules, and a slip of a tenth in every period and age.
 */
final class FragilityCheck {
  private static final double SLIP = 0.1;

  /** A slip is warned of if it raises the cost, or takes a figure past its limit, by this share. */
  private static final double STEEP = 0.5;

  private final Choice choice;
  private final List<Advice.Reading> readings = new ArrayList<>();
  private final List<Advice.Check> checks = new ArrayList<>();
  private final List<Advice.Caution> slips = new ArrayList<>();

  FragilityCheck(Choice choice) {
    this.choice = choice;
    Evaluator quick = choice.judge().evaluator().atMost(choice.fewerHistories());
    AllowFor allowed = choice.space().allowFor();
    boolean hasRules = quick.study().nominal(choice.chosen()).fuzzyModels().findAny().isPresent();
    if (hasRules && (allowed == null || !allowed.doubt())) {
      StudyCase.READINGS.forEach(reading -> check(quick, reading, "doubt: true"));
    }
    if (allowed == null || allowed.slip() == 0) {
      StudyCase.slips(SLIP).forEach(slip -> check(quick, slip, "slip: 10%"));
    }
  }

  private void check(Evaluator quick, StudyCase tried, String key) {
    List<Candidate> both =
        choice.keepsToday() ? List.of(choice.chosen()) : List.of(choice.chosen(), choice.today());
    List<PolicyResult> results =
        quick.in(tried).figures(Advisor.STAGE, both, UnaryOperator.identity());
    PolicyResult own = results.get(0).named("recommended");
    PolicyResult today = results.get(both.size() - 1);
    Difference gain = Difference.of(own, today, true);
    if (tried.kind() == StudyCase.Kind.DOUBT) {
      readings.add(new Advice.Reading(tried.name(), own.brief(), gain));
    }
    if (tried.kind() == StudyCase.Kind.SLIP) {
      warnIfSteep(tried, own);
    }
    if (!choice.keepsToday() && !today.totalCost().keepsRising()) {
      String line = line(choice.space().allowFor(), key);
      double change = Regret.share(own.totalCost().mean(), today.totalCost().mean());
      checks.add(
          new Advice.Check(tried.name(), tried.meaning(), change, gain.totalCost().clear(), line));
    }
  }

  /** The line to add to a search, which may allow for some cases already. */
  static String line(@Nullable AllowFor allowed, String key) {
    return allowed == null ? "allow_for: {" + key + "}" : key;
  }

  /** The comparison with today's policy shows neither a missed limit nor a cliff in that policy. */
  private void warnIfSteep(StudyCase slip, PolicyResult slipped) {
    double planned = choice.optimisation().chosen().totalCost().mean();
    List<String> effects = new ArrayList<>();
    if (choice.keepsToday()
        && slipped.totalCost().lowerBound() > (1 + STEEP) * planned
        && planned > 0) {
      effects.add(
          "costs "
              + Numbers.significant(slipped.totalCost().mean() / planned, 2)
              + " times as much");
    }
    Limits.of(choice.space()).all().stream()
        .filter(
            limit ->
                choice.optimisation().recommended() != null
                    && limit.excess(slipped.figure(limit.figure()).lowerBound()) > STEEP)
        .forEach(limit -> effects.add("is far above the limit on " + limit.figure().words()));
    if (!effects.isEmpty()) {
      slips.add(
          new Advice.Caution(
              "slip",
              "if "
                  + slip.meaning()
                  + ", this policy "
                  + String.join(" and ", effects)
                  + ". If that can happen, "
                  + PasteLine.allowing(line(choice.space().allowFor(), "slip: 10%"))));
    }
  }

  List<Advice.Reading> readings() {
    return readings;
  }

  List<Advice.Check> checks() {
    return checks;
  }

  /** The share of today's cost that the recommendation saves in the study as written. */
  private double gain() {
    Optimisation found = choice.optimisation();
    return -Regret.share(found.chosen().totalCost().mean(), found.today().totalCost().mean());
  }

  /**
   * The case that makes the recommendation fragile; null if there is none. A recommendation that
   * costs more than today's on purpose, as caution may, is fragile only if it loses more on top of
   * that than it was worth changing for.
   */
  Advice.@Nullable Check worst() {
    Optimisation found = choice.optimisation();
    if (!found.isTodayAcceptable() || (choice.isByKnee() && gain() <= 0)) {
      return null;
    }
    Optimisation.CaseSummary cases = found.caution();
    double worth =
        gain() > 0 || cases == null
            ? gain()
            : cases.todayLargestRegret() - cases.largestRegret() - gain();
    return checks.stream()
        .filter(check -> check.clear() && check.change() > worth)
        .max(Comparator.comparingDouble(Advice.Check::change))
        .orElse(null);
  }

  List<Advice.Caution> cautions() {
    return Stream.concat(reversals().stream(), slips.stream()).toList();
  }

  /** A warning if another reading of the rules turns the saving into a loss. */
  private List<Advice.Caution> reversals() {
    List<String> reversed =
        checks.stream()
            .filter(check -> check.line().contains("doubt") && check.clear() && check.change() > 0)
            .map(Advice.Check::meaning)
            .toList();
    if (reversed.isEmpty() || gain() <= 0) {
      return List.of();
    }
    return List.of(
        new Advice.Caution(
            "reading",
            "the saving depends on how the experts' doubt is read: this policy costs more than"
                + " today's if "
                + String.join(", or if ", reversed)
                + ". To allow for that, "
                + PasteLine.allowing(line(choice.space().allowFor(), "doubt: true"))));
  }
}
