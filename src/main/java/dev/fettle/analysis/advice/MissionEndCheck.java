package dev.fettle.analysis.advice;

import dev.fettle.analysis.Eligibility;
import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.Regret;
import dev.fettle.analysis.periods.PeriodMoves;
import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.words.PasteLine;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.simulation.Experiment;
import dev.fettle.simulation.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns where a recommendation owes its place to the mission's end. Most plants run on, and a
 * policy that lets everything wear out just as the mission ends is then a poor one.
 */
final class MissionEndCheck {
  /** A job "just past the end" falls within this factor of the mission. */
  private static final double LATER = 1.02;

  /** A policy is clearly poor if it costs so much more than another. */
  private static final double POOR = 0.1;

  /** So many values of each decision, and policies of the front, are tried in the long run. */
  private static final int TRIED = 8;

  /** Periods that line up are shifted together by up to so many of their common values. */
  private static final int SHIFTS = 16;

  /** The check is left out if a first look would take more events than this. */
  private static final double MOST_EVENTS = 1e8;

  /**
   * A history of the long run can be dozens of missions long, and tells as much more. So each of
   * the two looks takes only the histories that fit into this many events, or else into so many
   * confirmations of one policy.
   */
  private static final double FEW_EVENTS = 1e6;

  private static final int CONFIRMATIONS = 4;

  /** The least histories of the first look and of the second. */
  private static final int LEAST_AT_FIRST = 6;

  private static final int LEAST_AT_LAST = 30;

  /** The least histories on which a policy is ruled out before the first look. */
  private static final int LEAST_AT_GLANCE = 10;

  private static final String RUNS_ON = "mission: long_run";

  private final Choice choice;
  private final Evaluator quick;

  MissionEndCheck(Choice choice) {
    this.choice = choice;
    quick = choice.judge().evaluator().atMost(choice.fewerHistories());
  }

  /** {@code rivals} are the policies, by name, over which the recommendation may claim a gain. */
  List<Advice.Caution> cautions(Map<String, Candidate> rivals) {
    if (quick.study().nominal(choice.chosen()).longRun() != null) {
      return List.of();
    }
    return Stream.concat(
            jobJustPastTheEnd(rivals)
                .map(message -> new Advice.Caution("mission_end", message))
                .stream(),
            poorInTheLongRun().map(message -> new Advice.Caution("long_run", message)).stream())
        .toList();
  }

  /** Whether planned work bunches just after the end, and counting it takes most of a gain away. */
  private Optional<String> jobJustPastTheEnd(Map<String, Candidate> rivals) {
    UnaryOperator<Setup> later = setup -> setup.lengthened(LATER);
    Experiment own = quick.experiment(choice.chosen(), false);
    List<Sample> samples = quick.samples("", List.of(own, own.changed(later)));
    double planned = samples.get(0).plannedCost();
    double cost = samples.get(0).mean(Figure.TOTAL_COST);
    if (samples.get(1).plannedCost() - planned
        <= Math.max(2 * (LATER - 1) * planned, 0.002 * cost)) {
      return Optional.empty();
    }
    List<Candidate> all =
        Stream.concat(Stream.of(choice.chosen()), rivals.values().stream()).toList();
    List<PolicyResult> now = quick.figures("", all, UnaryOperator.identity());
    List<PolicyResult> then = quick.figures("", all, later);
    List<String> names = List.copyOf(rivals.keySet());
    for (int r = 1; r < all.size(); r++) {
      Difference.Gap gain = Difference.of(now.get(r), now.get(0), true).totalCost();
      double left = then.get(r).totalCost().mean() - then.get(0).totalCost().mean();
      if (gain.clear() && gain.mean() > 0.005 * cost && left < gain.mean() / 2) {
        return Optional.of(
            "the gain over "
                + names.get(r - 1)
                + " comes mainly from a job that slips just past the mission's end: with a mission"
                + " 2% longer it falls from "
                + money(gain.mean())
                + " to "
                + money(left)
                + PasteLine.after(". If the plant runs on, write this in the study", RUNS_ON));
      }
    }
    return Optional.empty();
  }

  private String money(double amount) {
    return Numbers.money(Numbers.significant(amount, 2), quick.study().currency());
  }

  private Optional<String> poorInTheLongRun() {
    if (choice.optimisation().recommended() == null) {
      return Optional.empty();
    }
    try {
      return compareInTheLongRun(
          quick.in(StudyCase.whatIf("long run", quick.study().resolver().runningOn())));
    } catch (InputException impossible) {
      // The study has no meaning in a long run, as when its rules read the time.
      return Optional.empty();
    }
  }

  private Optional<String> compareInTheLongRun(Evaluator runningOn) {
    List<Candidate> all = alternatives();
    Evaluator firstLook =
        affordable(
            runningOn.atMost(Math.max(50, quick.histories() / 25)), all.size(), LEAST_AT_FIRST);
    if (firstLook.experiment(choice.chosen(), false).expectedLongRunEvents() * all.size()
        > MOST_EVENTS) {
      return Optional.empty();
    }
    List<Candidate> others = worthALook(firstLook, all);
    List<PolicyResult> looks = firstLook.figures(Advisor.STAGE, others, UnaryOperator.identity());
    Eligibility eligibility = Eligibility.beside(choice.optimisation().today());
    Optional<Integer> best =
        IntStream.range(0, others.size())
            .boxed()
            .filter(i -> eligibility.allows(looks.get(i)) && meetsLimitsOnShares(looks.get(i)))
            .min(Comparator.comparingDouble(i -> looks.get(i).totalCost().mean()));
    if (isClearlySound(looks.get(0), looks.get(best.orElse(0)))) {
      return Optional.empty();
    }
    List<Candidate> pair = List.of(choice.chosen(), others.get(best.orElse(0)));
    List<PolicyResult> forEver =
        affordable(runningOn.atMost(Math.max(200, quick.histories() / 4)), 2, LEAST_AT_LAST)
            .figures("", pair, UnaryOperator.identity());
    String remedy =
        PasteLine.after(
            " Unless the plant really ends with the mission, write this in the study", RUNS_ON);
    if (forEver.get(0).totalCost().keepsRising()) {
      return Optional.of(
          "if the plant runs on, the cost of this policy grows without end, because nothing keeps"
              + " its wear within bounds."
              + remedy);
    }
    List<PolicyResult> inMission = quick.figures("", pair, UnaryOperator.identity());
    boolean buysAvailability =
        choice.isByKnee()
            && forEver.get(0).unavailability().mean() < forEver.get(1).unavailability().mean();
    // What it costs more within the mission too was accepted, for caution's sake or for a limit.
    double accepted = Math.max(0, excess(inMission));
    if (buysAvailability
        || excess(forEver) < accepted + POOR
        || !Difference.of(forEver.get(0), forEver.get(1), true).totalCost().clear()) {
      return Optional.empty();
    }
    return Optional.of(
        "this recommendation suits a plant that ends with the mission. If the plant runs on, it"
            + " costs about "
            + Numbers.significant(100 * excess(forEver), 2)
            + "% more a year than another policy of the search ("
            + String.join(". ", forEver.get(1).description())
            + ")."
            + remedy);
  }

  /** The recommendation, and those others that a glance does not show to be no threat to it. */
  private static List<Candidate> worthALook(Evaluator firstLook, List<Candidate> all) {
    Evaluator glance = firstLook.atMost(Math.max(LEAST_AT_GLANCE, firstLook.histories() / 8));
    if (2 * glance.histories() > firstLook.histories()) {
      return all;
    }
    List<PolicyResult> results = glance.figures(Advisor.STAGE, all, UnaryOperator.identity());
    return IntStream.range(0, all.size())
        .filter(i -> i == 0 || !isClearlySound(results.get(0), results.get(i)))
        .mapToObj(all::get)
        .toList();
  }

  /** The same with no more histories than are in proportion to the search, for so many policies. */
  private Evaluator affordable(Evaluator runningOn, int policies, int least) {
    Setup setup = quick.study().nominal(choice.chosen());
    double confirmation =
        choice.judge().evaluator().histories()
            * setup.grid().mission()
            * TimeScales.eventRate(setup);
    double share =
        Math.max(FEW_EVENTS, CONFIRMATIONS * confirmation)
            / (policies * runningOn.experiment(choice.chosen(), false).expectedLongRunEvents());
    return runningOn.atMost((int) Math.max(least, share * runningOn.histories()));
  }

  /** Whether the first look leaves no doubt that a policy settles, and is not poor. */
  private static boolean isClearlySound(PolicyResult own, PolicyResult best) {
    return own.totalCost().trend() == null
        && Difference.of(own, best, true).totalCost().high() < POOR * best.totalCost().mean();
  }

  private static double excess(List<PolicyResult> pair) {
    return Regret.share(pair.get(0).totalCost().mean(), pair.get(1).totalCost().mean());
  }

  /** Limits on totals are for the mission, and say nothing of an average year. */
  private boolean meetsLimitsOnShares(PolicyResult policy) {
    return Limits.of(choice.space()).all().stream()
        .filter(limit -> limit.figure().isShare() && limit.figure() != Figure.UNRELIABILITY)
        .allMatch(limit -> policy.figure(limit.figure()).mean() <= limit.most());
  }

  /** The recommendation, and then today's policy, some of the front, and its neighbours. */
  private List<Candidate> alternatives() {
    List<Candidate> all = new ArrayList<>(List.of(choice.chosen(), choice.today()));
    all.addAll(spread(choice.front()));
    SearchSpace space = choice.space();
    // Today's policy may leave out a value that a searched one needs beside it.
    Candidate centre = space.candidate(space.start()).replacingAll(choice.chosen().settings());
    new PeriodMoves(space)
        .shifts(centre.decisions(), SHIFTS)
        .forEach(shift -> all.add(centre.replacingAll(shift)));
    for (Decision decision : space.decisions()) {
      List<Setting> options = decision.options();
      Stream.concat(
              spread(options.subList(0, decision.numbers())).stream(),
              options.stream().skip(decision.numbers()).limit(TRIED))
          .map(centre::replacing)
          .forEach(all::add);
    }
    Set<Object> seen = new HashSet<>();
    return all.stream().filter(each -> seen.add(quick.identity(each))).toList();
  }

  private static <T> List<T> spread(List<T> items) {
    int stride = Math.max(1, items.size() / TRIED);
    return IntStream.range(0, items.size())
        .filter(i -> i % stride == stride / 2)
        .mapToObj(items::get)
        .toList();
  }
}
