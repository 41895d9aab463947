package dev.fettle.analysis;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Candidate;
import dev.fettle.model.Decision;
import dev.fettle.model.SearchSpace;
import dev.fettle.model.Setting;
import dev.fettle.model.Setup;
import dev.fettle.model.Study;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.simulation.Experiment;
import dev.fettle.simulation.Sample;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a recommendation from every side: its neighbours, other readings of the rules, and a later
 * end.
 */
public final class Advisor {
  private static final String STAGE = "Testing the recommendation";

  /** A job "just past the end" falls within this factor of the mission. */
  private static final double LATER = 1.02;

  private final Evaluator judge;

  /** Differences between near policies are paired, so fewer histories do for them. */
  private final Evaluator quick;

  private final SearchSpace space;
  private final Candidate chosen;
  private final List<Advice.Caution> cautions = new ArrayList<>();

  /** What the recommendation is measured against, by name. */
  private final Map<String, Candidate> rivals = new LinkedHashMap<>();

  public Advisor(Evaluator judge, SearchSpace space, Candidate chosen) {
    this.judge = judge;
    this.space = space;
    this.chosen = chosen;
    quick = judge.atMost(Math.max(1000, judge.histories() / 4));
    judge.study().policies().forEach(name -> rivals.put(name, Candidate.of(name)));
  }

  /** {@code undecided} is a policy that was passed over because its limits are not shown met. */
  public Advice advise(Optimisation found, @Nullable PolicyResult undecided) {
    List<Difference> gains = found.gains();
    betterPolicies(found);
    if (undecided != null && found.recommended() != null) {
      passedOver(undecided, found);
    }
    PolicyResult runToFailure = runToFailure();
    List<Advice.Room> room = room(found.search().keepsFromPolicy());
    List<Advice.Reading> readings =
        readings(
            found.search().keepsFromPolicy(),
            gains.get(judge.study().policies().indexOf(space.fromPolicy())));
    missionEnd();
    return new Advice(runToFailure, room, readings, List.copyOf(cautions));
  }

  /**
   * The study's other policies are there for comparison, and may be what-ifs or not allowed. So
   * they are never recommended, but the user is told of one that would have been.
   */
  private void betterPolicies(Optimisation found) {
    boolean byKnee = found.search().rule().equals("knee");
    for (int i = 0; i < found.baselines().size(); i++) {
      Difference gain = found.gains().get(i);
      boolean cheaper = gain.totalCost().clear() && gain.totalCost().mean() > 0;
      boolean better =
          found.recommended() == null
              || (cheaper && (!byKnee || gain.unavailability().mean() >= 0));
      if (better && found.standing(found.baselines().get(i)) == Limit.Standing.MET) {
        caution(
            "no_gain",
            "the study's policy "
                + gain.against()
                + (found.recommended() == null
                    ? " meets the limits"
                    : byKnee ? " costs less and is down no longer" : " costs less in total")
                + ", but lies outside the search. If it is a real choice, make it the search's"
                + " from_policy, or widen the search so that it takes that policy in.");
      }
    }
  }

  private void passedOver(PolicyResult undecided, Optimisation found) {
    double cost = found.chosen().totalCost().mean();
    boolean asAvailable =
        undecided.unavailability().mean() <= found.chosen().unavailability().mean();
    if (Sweeper.NEAR * undecided.totalCost().mean() < cost
        && (asAvailable || !found.search().rule().equals("knee"))) {
      caution(
          "undecided_limit",
          "a policy that costs "
              + Numbers.significant(100 * (1 - undecided.totalCost().mean() / cost), 2)
              + "% less in total may meet the limits too ("
              + String.join(". ", undecided.description())
              + "). "
              + Limit.undecided(
                  Limits.of(space).all(), undecided, judge.histories(), judge.study().scenarios()));
    }
  }

  private void caution(String kind, String message) {
    cautions.add(new Advice.Caution(kind, message));
  }

  private @Nullable PolicyResult runToFailure() {
    Study study = judge.study();
    Candidate none =
        new Candidate(
            space.fromPolicy(),
            study.nominal(chosen).components().stream()
                .map(c -> new Setting(c.name(), "{}", Double.NaN, study.at()))
                .toList());
    if (rivals.values().stream().map(judge::identity).anyMatch(judge.identity(none)::equals)) {
      return null;
    }
    rivals.put("running to failure", none);
    Sample sample = judge.samples(STAGE, List.of(judge.experiment(none, false))).get(0);
    return sample.result("running to failure", Candidate.of(none.policy()), study.nominal(none));
  }

  /** A decision's options with a number among them, in its place, if it is not one already. */
  private static Decision including(Decision decision, Setting own) {
    List<Setting> options = new ArrayList<>(decision.options());
    options.removeIf(option -> option.number() == own.number());
    options.add(
        (int) options.stream().filter(option -> option.number() < own.number()).count(), own);
    return new Decision(decision.path(), options, decision.unit());
  }

  private List<Advice.Room> room(boolean keepsToday) {
    PolicyResult centre = quick.figures("", List.of(chosen), UnaryOperator.identity()).get(0);
    List<Advice.Room> rooms = new ArrayList<>();
    for (int d = 0; d < space.decisions().size(); d++) {
      Decision searched = space.decisions().get(d);
      judge.monitor().progress(STAGE, d, space.decisions().size());
      Setting own =
          chosen.settings().stream()
              .filter(setting -> setting.path().equals(searched.path()))
              .findFirst()
              .orElse(null);
      if (own == null || !own.isNumber()) {
        continue;
      }
      Decision decision = including(searched, own);
      int place = decision.options().indexOf(own);
      if (decision.numbers() < 2) {
        continue;
      }
      NearOptimalRange finder = new NearOptimalRange(quick, chosen, centre, decision, place);
      Advice.Room room;
      try {
        room = finder.find();
      } catch (InputException impossible) {
        if (!keepsToday) {
          throw impossible;
        }
        // The searched values need not fit with those of today's that lie outside the search.
        continue;
      }
      rooms.add(room);
      DoubleFunction<String> shown =
          value -> (Numbers.readable(value) + " " + decision.unit()).strip();
      if (room.cliff()) {
        String jumps =
            finder
                .cliffs()
                .map(
                    next ->
                        Numbers.significant(100 * next.change(), 2)
                            + "% more at "
                            + shown.apply(next.value()))
                .collect(Collectors.joining(", and "));
        caution(
            "cliff",
            decision.path()
                + " = "
                + shown.apply(room.value())
                + " sits at a cliff: total cost is "
                + jumps
                + ". A small slip in the plan, or in the inputs, would lose that.");
      }
      if (room.edge()) {
        caution(
            "edge",
            decision.path()
                + " = "
                + shown.apply(room.value())
                + (decision.numbers() > searched.numbers()
                    ? " is today's value and lies outside the searched range, so a better value may"
                        + " lie near it."
                    : " is at the edge of the searched range, so a better value may lie beyond.")
                + " Widen the range.");
      }
      if (place > 0 && decision.unit().equals("h")) {
        rivals.put(
            decision.path() + " = " + shown.apply(decision.options().get(place - 1).number()),
            chosen.with(decision.options().get(place - 1)));
      }
    }
    return rooms;
  }

  private List<Advice.Reading> readings(boolean keepsToday, Difference asWritten) {
    if (judge.study().nominal(chosen).models().noneMatch(FuzzyModel.class::isInstance)) {
      return List.of();
    }
    List<Advice.Reading> readings = new ArrayList<>();
    for (StateChoice choice :
        List.of(
            StateChoice.SAMPLED,
            new StateChoice(StateChoice.Kind.QUANTILE, 0.1),
            new StateChoice(StateChoice.Kind.QUANTILE, 0.9))) {
      String name =
          choice.kind() == StateChoice.Kind.SAMPLED
              ? "sampled"
              : "quantile " + Numbers.exact(choice.quantile());
      List<PolicyResult> both =
          quick.figures(
              STAGE,
              keepsToday ? List.of(chosen) : List.of(chosen, Candidate.of(space.fromPolicy())),
              setup -> setup.withFuzzy(model -> model.withChoice(choice)));
      PolicyResult own = both.get(0).named("recommended");
      readings.add(
          new Advice.Reading(
              name, own.brief(), Difference.of(own, both.get(both.size() - 1), true)));
    }
    List<String> reversed =
        readings.stream()
            .filter(
                reading ->
                    reading.gain().totalCost().clear() && reading.gain().totalCost().mean() > 0)
            .map(Advice.Reading::reading)
            .toList();
    if (!reversed.isEmpty() && asWritten.totalCost().mean() < 0) {
      caution(
          "reading",
          "the saving depends on how the experts' doubt is read: this policy costs more than "
              + space.fromPolicy()
              + " with state_choice read as "
              + String.join(" or ", reversed)
              + (isSampled()
                  ? ". Ask the experts which way the doubt leans."
                  : ". A search with state_choice: sampled allows for the doubt."));
    }
    return readings;
  }

  private boolean isSampled() {
    return judge
        .study()
        .nominal(chosen)
        .models()
        .allMatch(
            model ->
                !(model instanceof FuzzyModel fuzzy)
                    || fuzzy.choice().kind() == StateChoice.Kind.SAMPLED);
  }

  /**
   * Warns if planned work bunches just after the end, and counting it takes most of a gain away.
   */
  private void missionEnd() {
    UnaryOperator<Setup> later = setup -> setup.lengthened(LATER);
    Experiment own = quick.experiment(chosen, false);
    List<Sample> samples = quick.samples("", List.of(own, own.changed(later)));
    double planned = samples.get(0).plannedCost();
    double cost = samples.get(0).mean(Figure.TOTAL_COST);
    if (samples.get(1).plannedCost() - planned
        <= Math.max(2 * (LATER - 1) * planned, 0.002 * cost)) {
      return;
    }
    List<Candidate> all = Stream.concat(Stream.of(chosen), rivals.values().stream()).toList();
    List<PolicyResult> now = quick.figures("", all, UnaryOperator.identity());
    List<PolicyResult> then = quick.figures("", all, later);
    List<String> names = List.copyOf(rivals.keySet());
    for (int r = 1; r < all.size(); r++) {
      Difference.Gap gain = Difference.of(now.get(r), now.get(0), true).totalCost();
      double left = then.get(r).totalCost().mean() - then.get(0).totalCost().mean();
      if (gain.clear() && gain.mean() > 0.005 * cost && left < gain.mean() / 2) {
        caution(
            "mission_end",
            "the gain over "
                + names.get(r - 1)
                + " comes mainly from a job that slips just past the mission's end: with a mission"
                + " 2% longer it falls from "
                + Numbers.significant(gain.mean(), 2)
                + " to "
                + Numbers.significant(left, 2)
                + ". If the plant runs on, try other mission lengths.");
        return;
      }
    }
  }
}
