package dev.fettle.analysis;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.model.Candidate;
import dev.fettle.model.SearchSpace;
import dev.fettle.model.SensitivityInput;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Sensitivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves a study's inputs one at a time, on common random numbers. */
public final class SensitivityAnalysis {
  private static final int MOST_FROM_FRONT = 8;
  private static final int MOST_INPUTS = 2000;

  private final Evaluator evaluator;

  /** The alternatives are only ranked, for which fewer histories do. */
  private final Evaluator quick;

  private final Limits limits;
  private final List<String> names;

  /** The policy looked at, then its alternatives. */
  private final List<Candidate> candidates;

  /** Looks at the first of these named policies. */
  public SensitivityAnalysis(Evaluator evaluator, List<String> names, List<Candidate> candidates) {
    this.evaluator = evaluator;
    quick = evaluator.atMost(Math.max(1000, evaluator.histories() / 10));
    SearchSpace search = evaluator.study().search();
    limits = search == null ? new Limits(List.of()) : Limits.of(search);
    Set<Object> seen = new HashSet<>();
    int[] distinct =
        IntStream.range(0, candidates.size())
            .filter(i -> seen.add(evaluator.identity(candidates.get(i))))
            .toArray();
    this.names =
        Arrays.stream(distinct).mapToObj(i -> ownName(names.get(i), candidates.get(i))).toList();
    this.candidates = Arrays.stream(distinct).mapToObj(candidates::get).toList();
  }

  /** A policy from the search that is one of the study's own goes by its name in the study. */
  private String ownName(String name, Candidate candidate) {
    List<String> policies = evaluator.study().policies();
    Object identity = evaluator.identity(candidate);
    return candidate.settings().isEmpty() && policies.contains(name)
        ? name
        : Stream.concat(Stream.of(candidate.policy()), policies.stream())
            .filter(policy -> evaluator.identity(Candidate.of(policy)).equals(identity))
            .findFirst()
            .orElse(name);
  }

  /**
   * The places of the front's policies that are worth trying: the cheapest in total, and a spread
   * of the rest.
   */
  public static List<Integer> worthTrying(List<PolicyResult> front) {
    List<Integer> places = IntStream.range(0, front.size()).boxed().toList();
    ParetoFronts<Integer> fronts =
        new ParetoFronts<>(
            i -> front.get(i).maintenanceCost().mean(), i -> front.get(i).unavailability().mean());
    return Stream.concat(
            places.stream()
                .sorted(Comparator.comparingDouble(i -> front.get(i).totalCost().mean()))
                .limit(MOST_FROM_FRONT / 2),
            fronts.thin(places, MOST_FROM_FRONT / 2 + 1).stream())
        .distinct()
        .sorted()
        .toList();
  }

  public Sensitivity run(List<SensitivityInput> inputs) {
    if (inputs.isEmpty() || inputs.size() > MOST_INPUTS) {
      throw new InputException(
          evaluator.study().at(),
          "the study has "
              + Numbers.readable(inputs.size())
              + " costs, times, rates and break points, and this takes from 1 to "
              + Numbers.readable(MOST_INPUTS)
              + ". Let components that are alike share them with \"like\".");
    }
    SensitivityInput.End asWritten =
        new SensitivityInput.End(0, List.of(), UnaryOperator.identity());
    List<PolicyResult> nominal = at(evaluator, asWritten, 0, candidates.size());
    List<PolicyResult> ranked = at(quick, asWritten, 0, candidates.size());
    List<Sensitivity.Swing> swings = new ArrayList<>();
    for (SensitivityInput guess : inputs) {
      evaluator.monitor().progress("Moving the inputs", swings.size(), inputs.size());
      swings.add(
          new Sensitivity.Swing(
              guess.name(),
              guess.kind(),
              guess.unit(),
              guess.at().toString(),
              guess.nominal(),
              side(guess.low(), nominal, ranked),
              side(guess.high(), nominal, ranked)));
    }
    swings.sort(Comparator.comparingDouble(swing -> -swing.span(Figure.TOTAL_COST)));
    return new Sensitivity(
        List.of(nominal.get(0).brief()),
        nominal.stream().skip(1).map(PolicyResult::brief).toList(),
        swings);
  }

  private List<PolicyResult> at(Evaluator by, SensitivityInput.End end, int from, int to) {
    List<Candidate> moved = new ArrayList<>(candidates.subList(from, to));
    end.settings().forEach(setting -> moved.replaceAll(candidate -> candidate.with(setting)));
    List<PolicyResult> results = by.figures("", moved, end.change());
    return IntStream.range(from, to)
        .mapToObj(i -> results.get(i - from).named(names.get(i)))
        .toList();
  }

  /** {@code nominal} is on all the histories, and {@code before} on the fewer that rank. */
  private Sensitivity.Side side(
      SensitivityInput.End end, List<PolicyResult> nominal, List<PolicyResult> before) {
    PolicyResult moved = at(evaluator, end, 0, 1).get(0);
    Difference better = null;
    if (candidates.size() > 1) {
      List<PolicyResult> after = at(quick, end, 0, candidates.size());
      // A policy that was clearly better all along has not become so.
      better =
          IntStream.range(1, after.size())
              .filter(
                  i -> !(limits.areMetBy(nominal.get(i)) && wouldBeat(before, i, nominal.get(0))))
              .filter(i -> wouldBeat(after, i, moved))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> after.get(i).totalCost().mean()))
              .filter(i -> meetsLimits(end, i, after.get(i)))
              .findFirst()
              .map(best -> Difference.of(after.get(best), after.get(0), true))
              .orElse(null);
    }
    return new Sensitivity.Side(
        end.value(),
        moved.totalCost(),
        moved.unavailability(),
        Difference.of(moved, nominal.get(0), true),
        better);
  }

  /** What the fewer histories leave undecided is decided on all of them. */
  private boolean meetsLimits(SensitivityInput.End end, int alternative, PolicyResult ranked) {
    return limits.areMetBy(
        limits.standing(ranked) == Limit.Standing.UNDECIDED
            ? at(evaluator, end, alternative, alternative + 1).get(0)
            : ranked);
  }

  /**
   * Whether an alternative that meets the limits is the better policy: it costs clearly less, or
   * the policy looked at is shown to miss them.
   */
  private boolean wouldBeat(List<PolicyResult> ranked, int alternative, PolicyResult lookedAt) {
    Difference.Gap gap = Difference.of(ranked.get(alternative), ranked.get(0), true).totalCost();
    return limits.standing(lookedAt) == Limit.Standing.MISSED
        || gap.mean()
            < -Math.max(3 * gap.standardError(), 0.001 * ranked.get(0).totalCost().mean());
  }
}
