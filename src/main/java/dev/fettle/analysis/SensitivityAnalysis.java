package dev.fettle.analysis;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves a study's inputs one at a time, on common random numbers. */
public final class SensitivityAnalysis {
  private static final int MOST_INPUTS = 2000;

  private final Evaluator evaluator;
  private final Alternatives alternatives;
  private final Sensitivity.Criterion criterion;
  private final Limits limits;

  /** The results with every input as the study has it. The policy looked at is first. */
  private final Map<Candidate, PolicyResult> asWritten = new LinkedHashMap<>();

  private final Candidate lookedAt;

  /** Null if there is no saving to follow. */
  private final @Nullable Candidate today;

  private final Challenge challenge;

  /** A policy that was clearly better all along cannot become so, and is not a challenger. */
  private final List<Candidate> alreadyBetter;

  private final List<Candidate> challengers;

  /** Simulates the policy that is looked at and its alternatives, as the study is written. */
  public SensitivityAnalysis(
      Evaluator evaluator, Alternatives alternatives, Sensitivity.Criterion criterion) {
    this.evaluator = evaluator;
    this.alternatives = alternatives;
    this.criterion = criterion;
    SearchSpace search = evaluator.study().search();
    limits = search == null ? new Limits(List.of()) : Limits.of(search);
    List<Candidate> all = alternatives.all();
    lookedAt = all.get(0);
    Candidate now =
        alternatives.standingFor(
            search == null ? evaluator.study().policies().get(0) : search.fromPolicy());
    List<PolicyResult> results =
        evaluator.figures("Weighing the alternatives", all, UnaryOperator.identity());
    Eligibility eligibility = Eligibility.beside(results.get(all.indexOf(now)));
    for (int i = 0; i < all.size(); i++) {
      // A policy that Fettle has made up must be one that a search could recommend.
      if (i == 0 || all.get(i).settings().isEmpty() || eligibility.allows(results.get(i))) {
        asWritten.put(all.get(i), results.get(i).named(alternatives.name(all.get(i))));
      }
    }
    today =
        now.equals(lookedAt) || saving(results.get(all.indexOf(now)), results.get(0)) == null
            ? null
            : now;
    List<StudyCase> cases =
        search != null && criterion == Sensitivity.Criterion.LARGEST_REGRET
            ? search.cases()
            : List.of(StudyCase.AS_WRITTEN);
    challenge =
        new Challenge(
            evaluator,
            criterion,
            cases,
            limits,
            asWritten,
            c -> eligible(alternatives.nearBest(c), eligibility));
    List<Candidate> winners = challenge.winnersAsWritten();
    alreadyBetter = winners;
    challengers =
        asWritten.keySet().stream().skip(1).filter(each -> !winners.contains(each)).toList();
  }

  /** A few histories show whether a plan can be kept. */
  private List<Candidate> eligible(List<Candidate> candidates, Eligibility eligibility) {
    List<PolicyResult> results =
        evaluator.atMost(100).figures("", candidates, UnaryOperator.identity());
    return IntStream.range(0, candidates.size())
        .filter(i -> eligibility.allows(results.get(i)))
        .mapToObj(candidates::get)
        .toList();
  }

  /** Moves each input to both ends of its range. */
  public Sensitivity run(SensitivityInput.Inventory inventory) {
    List<SensitivityInput> inputs = inventory.moved();
    if (inputs.isEmpty() || inputs.size() > MOST_INPUTS) {
      throw new InputException(
          evaluator.study().at(),
          "the study has "
              + Numbers.readable(inputs.size())
              + " numbers that can be moved, and this takes from 1 to "
              + Numbers.readable(MOST_INPUTS)
              + (inputs.isEmpty()
                  ? ". Give it a cost, a time or a rate above 0."
                  : ". Let components that are alike share them with \"like\"."));
    }
    List<Sensitivity.Swing> swings = new ArrayList<>();
    List<Sensitivity.LeftOut> leftOut = new ArrayList<>();
    for (SensitivityInput input : inputs) {
      evaluator
          .monitor()
          .progress("Moving the inputs", swings.size() + leftOut.size(), inputs.size());
      try {
        swings.add(swing(input));
      } catch (InputException refused) {
        // A scenario, a case or another policy may refuse a value that this policy takes.
        String cause = refused.problems().get(0).message().replaceFirst("\\.$", "");
        leftOut.add(
            new Sensitivity.LeftOut(input.name(), "the moved study is refused (" + cause + ")"));
      }
    }
    inventory
        .leftOut()
        .forEach(each -> leftOut.add(new Sensitivity.LeftOut(each.name(), each.reason())));
    swings.sort(Comparator.comparingDouble(swing -> -swing.span(Figure.TOTAL_COST)));
    PolicyResult own = nominal(lookedAt);
    return new Sensitivity(
        null,
        null,
        null,
        null,
        null,
        criterion,
        List.of(own.brief()),
        today == null ? null : nominal(today).brief(),
        today == null ? null : saving(nominal(today), own),
        asWritten.values().stream().skip(1).map(PolicyResult::brief).toList(),
        alreadyBetter.stream().map(alternatives::name).toList(),
        swings,
        leftOut);
  }

  private PolicyResult nominal(Candidate candidate) {
    return Objects.requireNonNull(asWritten.get(candidate));
  }

  private static Difference.@Nullable Gap saving(PolicyResult today, PolicyResult own) {
    return today.totalCost().keepsRising() || own.totalCost().keepsRising()
        ? null
        : Difference.of(today, own, true).totalCost();
  }

  private Sensitivity.Swing swing(SensitivityInput input) {
    return new Sensitivity.Swing(
        input.name(),
        input.kind(),
        input.unit(),
        input.range(),
        input.at().toString(),
        input.nominal(),
        side(input, input.low()),
        side(input, input.high()));
  }

  private Sensitivity.Side side(SensitivityInput input, SensitivityInput.End end) {
    // An uncertain value that is held at its median has still lost its spread.
    boolean moves = end.value() != input.nominal() || input.kind().equals("uncertain");
    List<Candidate> followed = today == null ? List.of(lookedAt) : List.of(lookedAt, today);
    List<PolicyResult> results =
        moves
            ? evaluator.figures("", followed.stream().map(end.settings()).toList(), end.change())
            : followed.stream().map(this::nominal).toList();
    PolicyResult before = nominal(lookedAt);
    PolicyResult own = results.get(0).named(before.name());
    Challenge.Winner winner = moves ? challenge.winner(end, own, challengers) : null;
    boolean byRegret = criterion == Sensitivity.Criterion.LARGEST_REGRET;
    return new Sensitivity.Side(
        end.value(),
        own.totalCost(),
        own.unavailability(),
        Difference.of(own, before, true),
        today == null ? null : saving(results.get(1), own),
        missesLimits(own) && !missesLimits(before),
        winner == null
            ? null
            : Difference.of(
                winner.result().named(alternatives.name(winner.candidate())),
                winner.own().named(before.name()),
                true),
        winner != null && byRegret && Double.isFinite(winner.gain()) ? winner.gain() : null);
  }

  private boolean missesLimits(PolicyResult result) {
    return limits.standing(result) == Limit.Standing.MISSED;
  }
}
