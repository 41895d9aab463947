package dev.fettle.analysis.advice;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.base.Numbers;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.simulation.Sample;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries a recommendation from every side, and gives the verdict on it. */
public final class Advisor {
  static final String STAGE = "Testing the recommendation";

  private final Choice choice;
  private final Optimisation found;
  private final Evaluator judge;
  private final SearchSpace space;
  private final List<Advice.Caution> cautions = new ArrayList<>();

  /** What the recommendation is measured against, by name. */
  private final Map<String, Candidate> rivals = new LinkedHashMap<>();

  private final boolean warningsOnly;

  private Advisor(Choice choice, boolean warningsOnly) {
    this.warningsOnly = warningsOnly;
    this.choice = choice;
    found = choice.optimisation();
    judge = choice.judge().evaluator();
    space = choice.space();
    judge.study().policies().forEach(name -> rivals.put(name, Candidate.of(name)));
  }

  /** The search's result with its recommendation tested, unless the search was interrupted. */
  public static Optimisation advise(Choice choice) {
    return advise(choice, false);
  }

  /** With {@code warningsOnly}, it makes only the checks that the verdict and the cautions need. */
  public static Optimisation advise(Choice choice, boolean warningsOnly) {
    return choice.optimisation().search().partial()
        ? choice.optimisation()
        : new Advisor(choice, warningsOnly).advise();
  }

  private Optimisation advise() {
    betterPolicies();
    unpricedDowntime();
    if (choice.undecided() != null && found.recommended() != null) {
      passedOver(choice.undecided());
    }
    PolicyResult runToFailure = runToFailure();
    List<Advice.Room> rooms = new ArrayList<>();
    List<Advice.AsGood> asGood = new ArrayList<>();
    if (found.recommended() != null) {
      NearOptimalValues finder = new NearOptimalValues(choice, warningsOnly);
      for (Decision decision : space.decisions()) {
        judge.monitor().progress(STAGE, asGood.size(), space.decisions().size());
        finder
            .along(decision)
            .ifPresent(
                line -> {
                  asGood.add(line.asGood());
                  Stream.ofNullable(line.room()).forEach(rooms::add);
                  cautions.addAll(line.cautions());
                  rivals.putAll(line.nextShorter());
                });
      }
    }
    if (warningsOnly) {
      return withWarnings();
    }
    FragilityCheck fragility = new FragilityCheck(choice);
    cautions.addAll(fragility.cautions());
    cautions.addAll(new MissionEndCheck(choice).cautions(rivals));
    Advice advice =
        new Advice(
            runToFailure,
            rooms,
            asGood,
            SavingShares.of(choice),
            fragility.readings(),
            fragility.checks(),
            List.copyOf(cautions));
    List<Difference> gains = new ArrayList<>(found.gains());
    if (runToFailure != null) {
      gains.add(Difference.of(found.chosen(), runToFailure, true));
    }
    return found.advised(advice, gains, fragility.worst());
  }

  private Optimisation withWarnings() {
    Advice.Check failed = null;
    if (!choice.keepsToday()) {
      FragilityCheck fragility = new FragilityCheck(choice);
      cautions.addAll(fragility.cautions());
      failed = fragility.worst();
    }
    cautions.addAll(new MissionEndCheck(choice).cautions(rivals));
    return found.advised(
        new Advice(null, List.of(), List.of(), List.of(), List.of(), List.of(), cautions),
        found.gains(),
        failed);
  }

  /**
   * The study's other policies are there for comparison, and may be what-ifs or not allowed. So
   * they are never recommended, but the user is told of one that would have been.
   */
  private void betterPolicies() {
    for (int i = 0; i < found.baselines().size(); i++) {
      PolicyResult other = found.baselines().get(i);
      if (other.name().equals(space.fromPolicy())
          || other.totalCost().keepsRising()
          || found.standing(other) != Limit.Standing.MET) {
        continue;
      }
      String how =
          found.recommended() == null ? "meets the limits" : advantage(found.gains().get(i));
      if (!how.isEmpty()) {
        cautions.add(
            new Advice.Caution(
                "no_gain",
                "the study's policy "
                    + other.name()
                    + " "
                    + how
                    + ", but lies outside the search. If it is a real choice, start the search"
                    + " from it, or widen the search so that it takes that policy in."));
      }
    }
  }

  /** How one of the study's policies beats the recommendation; empty if it does not. */
  private String advantage(Difference gain) {
    if (space.allowFor() != null) {
      Difference.Gap gap =
          choice
              .judge()
              .regret(choice.chosen())
              .largestLess(choice.judge().regret(Candidate.of(gain.against())));
      return gap.clear() && gap.mean() > Optimisation.WORTH_A_CHANGE
          ? "has a smaller largest regret"
          : "";
    }
    double least =
        choice.keepsToday() ? Optimisation.WORTH_A_CHANGE * found.chosen().totalCost().mean() : 0;
    if (!gain.totalCost().clear() || gain.totalCost().mean() <= least) {
      return "";
    }
    if (choice.isByKnee()) {
      return gain.unavailability().mean() >= 0 ? "costs less and is down no longer" : "";
    }
    return "costs less in total";
  }

  /** Regret is one of cost, so it sets no value on downtime that the study sets none on. */
  private void unpricedDowntime() {
    Setup.Prices prices = judge.study().nominal(choice.chosen()).prices();
    Difference.Gap more = Difference.of(found.chosen(), found.today(), true).unavailability();
    if (found.cases() != null
        && prices.downtime() == 0
        && prices.outage() == 0
        && more.clear()
        && more.mean() > 0
        && space.limits().isEmpty()) {
      cautions.add(
          new Advice.Caution(
              "unpriced_downtime",
              "downtime has no price in this study, so the saving is bought with more of it:"
                  + " unavailability rises from "
                  + Numbers.significant(100 * found.today().unavailability().mean(), 2)
                  + "% to "
                  + Numbers.significant(100 * found.chosen().unavailability().mean(), 2)
                  + "%. Give downtime a price, or unavailability a limit."));
    }
  }

  private void passedOver(PolicyResult undecided) {
    double cost = found.chosen().totalCost().mean();
    boolean asAvailable =
        undecided.unavailability().mean() <= found.chosen().unavailability().mean();
    if (space.allowFor() == null
        && (1 + Optimisation.WORTH_A_CHANGE) * undecided.totalCost().mean() < cost
        && (asAvailable || !choice.isByKnee())) {
      cautions.add(
          new Advice.Caution(
              "undecided_limit",
              "a policy that costs "
                  + Numbers.significant(100 * (1 - undecided.totalCost().mean() / cost), 2)
                  + "% less in total may meet the limits too ("
                  + String.join(". ", undecided.description())
                  + "). "
                  + Limit.undecided(
                      Limits.of(space).all(),
                      undecided,
                      judge.histories(),
                      judge.study().scenarios())));
    }
  }

  private @Nullable PolicyResult runToFailure() {
    Study study = judge.study();
    Candidate none =
        new Candidate(
            space.fromPolicy(),
            study.nominal(choice.chosen()).components().stream()
                .map(c -> new Setting(c.name(), "{}", Double.NaN, study.at()))
                .toList());
    if (rivals.values().stream().map(judge::identity).anyMatch(judge.identity(none)::equals)) {
      return null;
    }
    rivals.put("running to failure", none);
    if (warningsOnly) {
      return null;
    }
    Sample sample = judge.samples(STAGE, List.of(judge.experiment(none, false))).get(0);
    return sample.result("running to failure", none, study).withDecisions(Map.of());
  }
}
